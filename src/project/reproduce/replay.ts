// A manifest's recipes, made again.
import { existsSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { productsOf, resultSections, type Product } from "../../results/appendix/compose.js";
import type { AppendixContents } from "../../results/appendix/contents.js";
import { withExtraRuns } from "../../results/appendix/extra-runs.js";
import {
  FORMAT_VERSION,
  hashText,
  type CallRecord,
  type Manifest,
  type RecipeRecord,
} from "../../results/appendix/manifest.js";
import { readSensitivity, type SensitivityAnalysis } from "../../results/appendix/sensitivity.js";
import { Result } from "../../results/result.js";
import { withValidation } from "../../results/validation.js";
import { SwatlabError } from "../../util/errors.js";
import { removeIfPossible } from "../../util/files/disk.js";
import { quote } from "../../util/options.js";
import { VERSION } from "../../util/package-info.js";
import { readWholeFile } from "../../util/size-limits.js";
import { openProject } from "../open-project.js";
import { describeDifference, largestDifference, ROUNDING } from "./difference.js";
import { revisionOf, type ReplayInputs } from "./inputs.js";

export interface Verdict {
  readonly file: string;
  readonly label?: string;
  /** "redrawn": a figure of the same numbers, which this swatlab draws in another way. "new": the manifest lacks it. */
  readonly outcome: "same" | "redrawn" | "differs" | "not made" | "new";
  /** Of a difference. */
  readonly size?: string;
}

class Replay {
  /** What each beginning of a recipe gave, since results share them. */
  private readonly made = new Map<string, unknown>();

  constructor(
    private readonly manifest: Manifest,
    private readonly inputs: ReplayInputs,
    private readonly workspace: string,
  ) {}

  async contents(): Promise<AppendixContents> {
    const { results, sensitivity, formatVersion } = this.manifest;
    const entries = [];
    for (const { name, calibration, validation, confirmation } of results) {
      const pair = withValidation(await this.result(calibration), validation && (await this.result(validation)));
      entries.push({ name, ...pair, confirmation: confirmation && (await this.result(confirmation)) });
    }
    if (formatVersion === 1) return { entries, isFirstFormat: true };
    const analysis = sensitivity && ((await this.make(sensitivity)) as SensitivityAnalysis);
    return withExtraRuns({ entries, sensitivity: readSensitivity(analysis) });
  }

  private async result(recipe: RecipeRecord): Promise<Result> {
    const made = await this.make(recipe);
    if (made instanceof Result) return made;
    throw new SwatlabError("A recipe of the manifest ends in no result. Use the manifest as swatlab wrote it.");
  }

  private async make(recipe: RecipeRecord): Promise<unknown> {
    const key = JSON.stringify(recipe);
    if (this.made.has(key)) return this.made.get(key);
    const last = recipe.calls.at(-1);
    const made = last
      ? await this.call(await this.make({ ...recipe, calls: recipe.calls.slice(0, -1) }), last)
      : await this.open(recipe);
    this.made.set(key, made);
    return made;
  }

  private open({ model = 0, engine, project }: RecipeRecord): Promise<unknown> {
    const { models, executable } = this.inputs;
    const runner =
      engine.kind === "builtin"
        ? ({ engine: "builtin", revision: revisionOf(engine) } as const)
        : ({ engine: "executable", executable } as const);
    return openProject(models[model], { ...(this.located(project) as object), ...runner, workspace: this.workspace });
  }

  private call(subject: unknown, { call, argument }: CallRecord): unknown {
    const method = (subject as Record<string, unknown>)[call];
    if (typeof method !== "function") {
      throw new SwatlabError(`The manifest calls ${call}() out of turn. Use the manifest as swatlab wrote it.`);
    }
    const { executable } = this.inputs;
    return method.call(subject, call === "confirm" ? { ...(argument as object), executable } : this.located(argument));
  }

  /** The same options, with the full path of each file of observations. */
  private located(options: unknown): unknown {
    const locate = (key: string, value: unknown): unknown => {
      if ((key !== "data" && key !== "baseflow") || typeof value !== "string") return value;
      if (Object.hasOwn(this.manifest.observations, value)) return join(this.inputs.folder, value);
      throw new SwatlabError(
        `${quote(value)} is none of the manifest's observations. Use the manifest as swatlab wrote it.`,
      );
    };
    return options === undefined ? undefined : JSON.parse(JSON.stringify(options), locate);
  }
}

/** A file that misses its hash is compared with the appendix's own copy, since rounding is no difference. */
function judge(
  { file, content, earlierContent = content }: Product,
  hash: string,
  folder: string,
): Pick<Verdict, "outcome" | "size"> {
  const texts = [content, earlierContent];
  if (texts.some((text) => hashText(text) === hash)) return { outcome: "same" };
  const copy = join(folder, file);
  const recorded = existsSync(copy) ? readWholeFile(copy).toString() : "";
  if (hashText(recorded) !== hash)
    return { outcome: "differs", size: "unknown: the appendix's copy is missing or edited" };
  if (texts.some((text) => (largestDifference(text, recorded) ?? Infinity) <= ROUNDING)) return { outcome: "same" };
  return { outcome: "differs", size: describeDifference(file, content, recorded) };
}

/** The tables hold all the numbers that the figures show, so they decide where another version drew the figures. */
function withRedrawn(verdicts: readonly Verdict[], { swatlab, formatVersion }: Manifest): readonly Verdict[] {
  const isOtherVersion = swatlab !== VERSION || formatVersion !== FORMAT_VERSION;
  if (!isOtherVersion || verdicts.some(({ file, outcome }) => file.endsWith(".csv") && outcome !== "same"))
    return verdicts;
  return verdicts.map((one) => (one.outcome === "differs" ? { ...one, outcome: "redrawn", size: undefined } : one));
}

/** Makes every run in a workspace of its own, so that none is looked up, and compares each table and figure. */
export async function replay(manifest: Manifest, inputs: ReplayInputs): Promise<Verdict[]> {
  const workspace = mkdtempSync(join(tmpdir(), "swatlab-reproduce-"));
  try {
    const contents = await new Replay(manifest, inputs, workspace).contents();
    const made = new Map(productsOf(contents, resultSections(contents)).map((product) => [product.file, product]));
    const verdicts = manifest.products.map(({ file, label, hash }): Verdict => {
      const product = made.get(file);
      if (!product) return { file, label, outcome: "not made" };
      return { file, label, ...judge(product, hash, inputs.folder) };
    });
    const added = [...made.keys()].filter((file) => !verdicts.some((verdict) => verdict.file === file));
    return [...withRedrawn(verdicts, manifest), ...added.map((file): Verdict => ({ file, outcome: "new" }))];
  } finally {
    removeIfPossible(workspace);
  }
}
