import { countFree, type Range } from "../../analysis/ranges.js";
import { UnitCube } from "../../analysis/unit-cube.js";
import type { Trial } from "../../runs/evaluator.js";
import { leastBy } from "../../util/lists.js";
import { searchByGaussNewton, type GaussNewtonDesign } from "../gauss-newton/search.js";
import type { MethodSearch } from "../method.js";

/** A parameter has no effect if it moves each series by less than this share of the observations' standard deviation. */
export const LEAST_EFFECT = 0.01;
/** Screening takes a run for each parameter, and is worth it if the budget has this many for each. */
const RUNS_TO_SCREEN = 6;

export interface Dropped {
  /** Its position among the parameters. */
  readonly position: number;
  readonly value: number;
  readonly effect: number;
}

interface AutoDesign extends Pick<GaussNewtonDesign, "ranges" | "random" | "batch"> {
  /** For each parameter, the value at which to hold it if it is dropped. Default: that of the best run. */
  readonly unchanged: readonly (number | undefined)[];
}

/** Moves each parameter of the best set alone to the far end of its range, which also shows a threshold. */
async function screen(search: MethodSearch, best: Trial, { ranges, unchanged }: AutoDesign): Promise<Dropped[]> {
  const cube = new UnitCube(ranges);
  const point = cube.pointOf(best.run.values);
  const sets = cube.free.map((position, k) =>
    best.run.values.map((value, i) => (i === position ? ranges[i][point[k] < 0.5 ? 1 : 0] : value)),
  );
  const atBest = search.scorer.aligned(best.run);
  return (await search.evaluate(sets)).flatMap(({ run, loss }, k) => {
    if (run.failure) return [];
    const position = cube.free[k];
    const effect = Math.max(...search.scorer.changes(atBest, search.scorer.aligned(run)));
    // An objective such as log NS can respond to changes that are small beside the floods.
    const isIdle = effect < LEAST_EFFECT && Math.abs(loss - best.loss) <= LEAST_EFFECT * Math.abs(best.loss);
    return isIdle ? { position, effect, value: unchanged[position] ?? best.run.values[position] } : [];
  });
}

/** Searches all parameters with a third of the budget, drops those without effect, and searches on with the others. */
export async function searchAndScreen(
  search: MethodSearch,
  design: AutoDesign,
): Promise<{ dropped: Dropped[]; screenedAt?: number }> {
  const free = countFree(design.ranges);
  const isScreened = free > 1 && search.remaining >= RUNS_TO_SCREEN * free;
  await searchByGaussNewton(search, { ...design, budget: isScreened ? Math.ceil(search.remaining / 3) : undefined });
  const bestTrial = (): Trial => leastBy(search.trials, ({ loss }) => loss);
  if (!isScreened || bestTrial().loss === Infinity) return { dropped: [] };

  const idle = await screen(search, bestTrial(), design);
  // If nothing has an effect here, the best set lies on a plateau, and a wider search is all that can help.
  const dropped = idle.length < free ? idle : [];
  const screenedAt = search.trials.length;
  const held = new Map(dropped.map(({ position, value }) => [position, value]));
  const ranges = design.ranges.map((range, k): Range => {
    const value = held.get(k);
    return value === undefined ? range : [value, value];
  });
  await searchByGaussNewton(search, { ...design, ranges, known: search.trials });
  return { dropped, screenedAt };
}
