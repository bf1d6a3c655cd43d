import type { Conventions } from "../../util/conventions.js";
import type { Editor } from "../../study/parameters/editor.js";
import { RunFailure, seriesKey, type Engine, type Job, type RunOutput } from "../../runs/engine.js";
import { detailsOf, failureOf, mayBeCutShort } from "./failure.js";
import { hashInputs, type UpstreamModel, type Model, type OutputPlan } from "../../models/model.js";
import type { ProcessExit } from "./process.js";
import { Program } from "./program.js";
import { Scratch } from "./scratch.js";
import { UpstreamCheck, UpstreamRunner, type PlanRunner } from "./upstream-runner.js";

export interface ExecutableOptions {
  /** The program's path, as `findExecutable` gives it. */
  readonly executable: string;
  readonly conventions: Conventions;
  /** Whether subbasins that no series depends on may be left out. Default true. */
  readonly upstreamOnly?: boolean;
}

/** Runs a model with a SWAT program, in scratch folders. */
export function executableEngine(opened: Model, options: ExecutableOptions): Engine {
  const { executable, conventions, upstreamOnly = true } = options;
  const program = new Program(executable);
  const { hash, version } = program;
  const model = opened.forProgram?.(version) ?? opened;
  const revision = model.needsProgram ? undefined : Number(/\d+/.exec(version)?.[0]) || undefined;
  const origin = {
    label: model.folder.label,
    checkUnchanged(): void {
      model.folder.checkUnchanged();
      program.checkUnchanged();
    },
  };
  const upstreamChecks = new Map<string, UpstreamCheck>();
  const upstreamCheckOf = (job: Job): UpstreamCheck => {
    const key = JSON.stringify([job.identifiers, job.series.map(seriesKey), job.step]);
    const upstream =
      upstreamChecks.get(key) ?? new UpstreamCheck(() => (upstreamOnly ? model.upstream?.(job) : undefined));
    upstreamChecks.set(key, upstream);
    return upstream;
  };
  return {
    identity: { kind: "executable", name: model.name, version, revision, hash, inputsHash: hashInputs(model), origin },
    prepare(job) {
      const { identifiers, series, step } = job;
      const editor = model.editor(identifiers, conventions);
      const plan = model.planOutputs(series, step);
      const upstream = upstreamCheckOf(job);
      const start = (upstreamModel?: UpstreamModel): Promise<PlanRunner> =>
        new ProgramRunner(model, program, editor, upstreamModel?.plan ?? plan, upstreamModel).start();
      return {
        series: plan.series,
        warnings: editor.warnings,
        corrections: [...(editor.corrections ?? []), ...(plan.corrections ?? [])],
        expect(rounds) {
          upstream.rounds = rounds;
        },
        startRunner: () => new UpstreamRunner(upstream, start).start(),
      };
    },
  };
}

class ProgramRunner implements PlanRunner {
  private readonly scratch = new Scratch();
  private readonly closing = new AbortController();
  /** For each file of the model's folder, the names under which the program opens it. */
  private readonly spellings = new Map<string, string[]>();
  private running?: Promise<unknown>;

  constructor(
    private readonly model: Model,
    private readonly program: Program,
    private readonly editor: Editor,
    private readonly plan: OutputPlan,
    private readonly upstreamModel?: UpstreamModel,
  ) {}

  async start(): Promise<this> {
    try {
      const files = new Map<string, Buffer>();
      for (const [opened, source] of this.model.inputFiles()) {
        this.spellings.set(source, [...(this.spellings.get(source) ?? []), opened]);
        const bytes = this.rewritten(source, this.model.folder.bytes(source));
        if (bytes) files.set(opened, bytes);
      }
      await this.scratch.fill(files);
      return this;
    } catch (error) {
      this.scratch.close();
      throw error;
    }
  }

  async run(values: readonly number[], signal: AbortSignal, plan = this.plan): Promise<RunOutput> {
    signal.throwIfAborted();
    this.closing.signal.throwIfAborted();
    const { files, held } = this.editor.edit(values);
    for (const name of plan.outputFiles) this.scratch.remove(name);
    this.write(plan.controlFiles);
    this.write(files);

    const exit = await (this.running = this.program.run(this.scratch, [signal, this.closing.signal]));
    return { series: this.scratch.collect(exit, () => this.read(exit, plan)), held };
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.allSettled([this.running]);
    this.scratch.close();
  }

  private read(exit: ProcessExit, plan: OutputPlan): Float64Array[] {
    if (exit.status !== 0) throw failureOf(exit, this.model.folder);
    try {
      return plan.read(this.scratch.path);
    } catch (error) {
      if (!(error instanceof RunFailure)) throw error;
      throw new RunFailure(error.message, detailsOf(exit), error.repeatable && !mayBeCutShort(exit));
    }
  }

  private rewritten(source: string, bytes: Buffer): Buffer | undefined {
    const confined = this.model.rewriteForRun?.(source, bytes) ?? bytes;
    return this.upstreamModel ? this.upstreamModel.rewrite(source, confined) : confined;
  }

  private write(files: ReadonlyMap<string, Buffer>): void {
    for (const [source, whole] of files) {
      const bytes = this.rewritten(source, whole);
      if (!bytes) continue;
      for (const name of this.spellings.get(source) ?? [source]) this.scratch.write(name, bytes);
    }
  }
}
