import { setImmediate as nextTurn } from "node:timers/promises";
import { startProgress, type Progress } from "../util/display/progress.js";
import { Interrupted, SwatlabError } from "../util/errors.js";
import {
  engineLabel,
  RunFailure,
  type EngineIdentity,
  type Job,
  type RunOutput,
  type RunPool,
  type Simulator,
} from "./engine.js";
import { Pool, TimedOut } from "./pool.js";
import { failedRun, runInMemory, type Failure, type Run } from "./run.js";
import { Store } from "./store/store.js";
import { Yielder } from "./yielder.js";

/** If this many runs fail before any succeeds, the fault is the model's and not the parameters'. */
const FAILURES_TO_STOP = 10;

export interface RunSettings {
  readonly workspace: string;
  readonly workers: number;
  /** Seconds a run. */
  readonly timeout?: number;
  /** Whether sets that failed before are run again. */
  readonly retryFailed: boolean;
  /** Names the rules by which parameter values are written, since they decide a run's numbers too. */
  readonly editing: string;
}

export interface Score {
  /** The objective's value; NaN for a failed run. */
  readonly goal: number;
  /** Lower is better, whatever the objective's direction; infinite for a failed run. */
  readonly loss: number;
}

export interface Trial extends Score {
  /** From 1, in the order proposed. */
  readonly number: number;
  readonly run: Run;
}

/** `executed` and `reused` add up to all runs; `failed` counts among both. */
export interface Counts {
  readonly executed: number;
  readonly reused: number;
  readonly failed: number;
}

export const runCount = ({ executed, reused }: Counts): number => executed + reused;

/** All that a method sees of the model. */
export interface Search {
  /** Runs left in the budget. */
  readonly remaining: number;
  /** Runs the sets side by side. Trials come back in the sets' order. One call at a time. */
  evaluate(sets: readonly (readonly number[])[]): Promise<Trial[]>;
}

export interface Task {
  readonly label: string;
  readonly budget: number;
  readonly identity: EngineIdentity;
  readonly job: Job;
  readonly simulator: Simulator;
  readonly settings: RunSettings;
  /** Whether the model is known to run, so that failures at the start are the parameters' fault. */
  readonly proven?: boolean;
  readonly scoring?: { readonly name: string; score(run: Run): Score };
}

export interface Outcome<T> {
  readonly found: T;
  readonly trials: readonly Trial[];
  readonly counts: Counts;
}

/** Runs a method within a budget of runs, and cleans up however it ends. */
export async function evaluate<T>(task: Task, method: (search: Search) => Promise<T>): Promise<Outcome<T>> {
  // Under a stock tslab kernel, a SIGINT listener added before a cell's first await makes an interrupt fatal.
  await nextTurn();
  task.identity.origin?.checkUnchanged();
  const evaluator = new Evaluator(task);
  const interrupt = (): void => {
    evaluator.interrupt();
  };
  process.on("SIGINT", interrupt);
  let ended: "done" | "stopped" = "stopped";
  try {
    const found = await method(evaluator);
    evaluator.checkSomeSucceeded(evaluator.trials.length);
    ended = "done";
    return { found, trials: evaluator.trials, counts: { ...evaluator.counts } };
  } finally {
    await evaluator.close(ended).finally(() => process.off("SIGINT", interrupt));
  }
}

class Evaluator implements Search {
  readonly trials: Trial[] = [];
  readonly counts = { executed: 0, reused: 0, failed: 0 };
  private store?: Store;
  private readonly pool: RunPool;
  private readonly progress: Progress;
  private readonly known = new Map<string, Run>();
  /** Failures are stored only once a run has succeeded, since until then the set-up may be at fault. */
  private readonly unstoredFailures: [string, readonly number[], Failure][] = [];
  private readonly yielder = new Yielder();
  private interrupted?: Interrupted;
  private best?: Trial;
  private proposed = 0;

  constructor(private readonly task: Task) {
    const { simulator, settings } = task;
    this.openStore();
    this.progress = startProgress({ label: task.label, total: task.budget });
    this.pool = simulator.startPool?.(settings.timeout) ?? new Pool(simulator, settings.workers, settings.timeout);
  }

  get remaining(): number {
    return this.task.budget - this.proposed;
  }

  async evaluate(sets: readonly (readonly number[])[]): Promise<Trial[]> {
    if (sets.length > this.remaining) throw new RangeError(`${sets.length} runs asked for, ${this.remaining} left.`);
    const first = this.proposed;
    this.store?.catchUp();
    this.proposed += sets.length;
    let probes = 0;
    while (probes < sets.length && this.task.simulator.learning?.()) await this.probe(first + probes, sets[probes++]);
    // Each new set, with the places in the batch that it fills.
    const wanted = new Map<string, { key: string; values: number[]; places: number[] }>();
    for (let i = probes; i < sets.length; i++) {
      await this.yielder.yieldIfDue();
      if (this.interrupted) throw this.interrupted;
      const values = [...sets[i]];
      const key = this.store?.keyOf(values) ?? String(first + i);
      const run = this.known.get(key) ?? this.lookUp(key, values);
      if (run) this.record(first + i, run, "reused");
      else if (!wanted.get(key)?.places.push(first + i)) wanted.set(key, { key, values, places: [first + i] });
    }
    const queue = [...wanted.values()];
    this.task.simulator.expect?.(Math.ceil((queue.length + this.remaining) / this.task.settings.workers));
    await this.pool.run(
      queue.map(({ values }) => values),
      (index, outcome) => {
        const { key, values, places } = queue[index];
        const run = this.keep(key, values, outcome);
        for (const place of places) this.record(place, run, place === places[0] ? "executed" : "reused");
      },
      (index) => {
        const { key, values, places } = queue[index];
        // Another kernel may have made this run meanwhile.
        this.store?.catchUp();
        const run = this.lookUp(key, values);
        if (run) for (const place of places) this.record(place, run, "reused");
        return run !== undefined;
      },
    );
    return this.trials.slice(first);
  }

  interrupt(): void {
    const done = runCount(this.counts);
    const kept = this.store ? "They are kept, and the same call goes on from there." : "";
    this.interrupted ??= new Interrupted(`Stopped after ${done} of ${this.task.budget} runs. ${kept}`.trim());
    this.pool.stop(this.interrupted);
  }

  /** Goes by the order proposed, not the order finished, so that the number of workers makes no difference. */
  checkSomeSucceeded(count: number): void {
    const failures = Array.from(
      { length: Math.min(count, FAILURES_TO_STOP) },
      (_, i) => this.trials.at(i)?.run.failure,
    );
    const [failure] = failures;
    if (this.task.proven || !failure || failures.includes(undefined)) return;
    const which = count === 1 ? "The run failed" : `The first ${failures.length} runs all failed`;
    const said = failure.details && `\n${this.task.identity.name} said:\n${failure.details}`;
    const cure = failure.timeout ? "Raise `timeout`." : "Check that the model runs as it is, and the parameter ranges.";
    throw new SwatlabError(`${which}: ${failure.reason.replace(/\.$/, "")}. ${cure}${said}`);
  }

  async close(ended: "done" | "stopped"): Promise<void> {
    this.progress.finish(ended);
    await this.pool.close();
    this.store?.close();
  }

  private openStore(): void {
    const { identity, job, simulator, settings } = this.task;
    const { kind: engine, hash: engineHash, inputsHash } = identity;
    if (engineHash === undefined || simulator.learning?.()) return;
    const { implied, corrections = [] } = simulator;
    const editing = [settings.editing + (implied ? JSON.stringify(implied) : ""), ...corrections].join("; ");
    const context = { engine, engineHash, inputsHash, step: job.step, editing };
    const model = identity.origin?.label ?? identity.name;
    const labels = { model, engineName: engineLabel(identity) };
    this.store = new Store(settings.workspace, context, job.identifiers, simulator.series, { labels });
  }

  /** Runs one set alone, so that what the engine learns from it does not depend on which run ends first. */
  private async probe(index: number, set: readonly number[]): Promise<void> {
    await this.pool.run([set], (_, outcome) => {
      this.openStore();
      this.record(index, this.keep(this.store?.keyOf(set) ?? "", [...set], outcome), "executed");
    });
  }

  private lookUp(key: string, values: readonly number[]): Run | undefined {
    const { retryFailed, timeout } = this.task.settings;
    const run = this.store?.find(key, values) ?? (retryFailed ? undefined : this.store?.findFailure(key, values));
    if (!run || (run.failure?.timeout ?? Infinity) < (timeout ?? Infinity)) return undefined;
    this.known.set(key, run);
    return run;
  }

  private keep(key: string, values: readonly number[], outcome: RunOutput | RunFailure): Run {
    let run: Run;
    if (outcome instanceof RunFailure) {
      const timeout = outcome instanceof TimedOut ? outcome.seconds : undefined;
      const failure = { reason: outcome.message, details: outcome.details, timeout };
      if (outcome.repeatable && this.store) this.unstoredFailures.push([key, values, failure]);
      run = failedRun(values, failure);
    } else {
      run = this.store?.add(key, values, outcome) ?? runInMemory(values, outcome.held, outcome.series);
    }
    if (this.store) this.known.set(key, run);
    return run;
  }

  private record(index: number, run: Run, how: "executed" | "reused"): void {
    const { counts, task } = this;
    const { goal, loss } = (run.failure ? undefined : task.scoring?.score(run)) ?? { goal: NaN, loss: Infinity };
    const trial = (this.trials[index] = { number: index + 1, run, goal, loss });
    counts[how]++;
    if (run.failure) counts.failed++;
    if (loss < (this.best?.loss ?? Infinity)) this.best = trial;
    const done = runCount(counts);
    if (counts.failed < done) for (const failed of this.unstoredFailures.splice(0)) this.store?.addFailure(...failed);
    if (run.failure && index < FAILURES_TO_STOP) this.checkSomeSucceeded(task.budget);
    const best = this.best && task.scoring && { name: task.scoring.name, value: this.best.goal };
    this.progress.update({ done, reused: counts.reused, failed: counts.failed, best });
  }
}
