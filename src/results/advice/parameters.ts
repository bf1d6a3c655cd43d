// Advice from where the best values lie, and from how the series respond to each parameter near them.
import type { Range } from "../../analysis/ranges.js";
import { seriesSlopes } from "../../analysis/series-slopes.js";
import { standardDeviation } from "../../analysis/sums.js";
import { UnitCube } from "../../analysis/unit-cube.js";
import { dot, norm } from "../../analysis/vectors.js";
import { joined } from "../../output/documents/wording.js";
import type { Run } from "../../runs/run.js";
import type { Parameter } from "../../study/parameters/ranges.js";
import { Scorer } from "../../study/scorer.js";
import { significant } from "../../util/numbers.js";
import type { ResultData } from "../data.js";
import { keyOf } from "../rerun.js";
import type { RunContext } from "../run-context.js";
import { callAgain, type Advice, type NewRanges } from "./advice.js";

/** A best value within this share of its range's end is at the edge. */
const EDGE = 0.03;
/** Over its whole range, a parameter without effect moves the series by less than this share of the strongest's effect. */
const NO_EFFECT = 0.04;
/** Two parameters trade off if the series' responses to them have at least this correlation. */
const ALIKE = 0.95;
/** The slopes of more parameters take too long for a cell's display. */
const MOST_PARAMETERS = 60;

/** For each free parameter, the slope of all observed series, each over its standard deviation. */
function slopesAtBest({ fit }: ResultData, cube: UnitCube): Float64Array[] | undefined {
  const size = cube.free.length;
  if (size > MOST_PARAMETERS) return undefined;
  const centre = cube.pointOf(fit.best.run.values);
  const others = new Map(fit.successful.map((trial) => [keyOf(trial), trial.run]));
  others.delete(keyOf(fit.best));
  if (others.size < 2 * size + 2) return undefined;
  const scorer = new Scorer(fit.study);
  const spreads = scorer.targets.map(({ observed }) => standardDeviation(observed.values) || 1);
  const seriesOf = (run: Run): Float64Array =>
    Float64Array.from(scorer.aligned(run).flatMap((values, s) => Array.from(values, (value) => value / spreads[s])));
  const all = [...others.values()].map((run) => ({
    run,
    offset: cube.pointOf(run.values).map((share, k) => share - centre[k]),
  }));
  // A search ends with many runs close together, so the runs are taken evenly from the nearest to the farthest.
  const ranked = all.filter(({ offset }) => norm(offset) > 1e-6).sort((a, b) => norm(a.offset) - norm(b.offset));
  const chosen = ranked.filter((_, i) => i % Math.ceil(ranked.length / (8 * size + 16)) === 0);
  if (chosen.length <= size) return undefined;
  return seriesSlopes(
    seriesOf(fit.best.run),
    chosen.map(({ run, offset }) => ({ offset, series: seriesOf(run) })),
  );
}

const rounded = (value: number): number => significant(value, 3);

/** The range, wider by half on the side of the best value. Undefined if that value is not at an edge that can move. */
function widened(
  { name, bounds: [min, max] }: Parameter,
  best: number,
  { allowedValue }: RunContext,
): Range | undefined {
  const [share] = new UnitCube([[min, max]]).pointOf([best]);
  if (share > EDGE && share < 1 - EDGE) return undefined;
  const lower =
    min > 0 ? Math.max(min / 4, min - (max - min) / 2) : min === 0 && allowedValue ? 0 : min - (max - min) / 2;
  const wanted = rounded(share < 0.5 ? lower : max + (max - min) / 2);
  const edge = allowedValue?.(name, wanted) ?? wanted;
  return edge < min ? [edge, max] : edge > max ? [min, edge] : undefined;
}

export function parameterAdvice(data: ResultData): Advice[] {
  const { study, context, kind } = data.state;
  const cube = new UnitCube(study.parameters.map(({ range }) => range));
  const slopes = slopesAtBest(data, cube);
  const strongest = Math.max(...(slopes ?? []).map(norm));
  const all = cube.free.map((position, k) => {
    const [parameter, slope] = [study.parameters[position], slopes?.[k]];
    const isIdle = slope !== undefined && norm(slope) <= NO_EFFECT * strongest;
    return { parameter, name: parameter.name, best: data.fit.best.run.values[position], slope, isIdle };
  });
  const dropped = kind.dropped?.(data) ?? [];
  const [idle, active] = [true, false].map((wanted) =>
    all.filter(({ name, isIdle }) => isIdle === wanted && !dropped.includes(name)),
  );
  const advice: Advice[] = [];
  const add = (topic: Advice["topic"], names: readonly string[], finding: string, ranges: NewRanges): void => {
    if (names.length > 0) advice.push({ topic, subject: names.join(", "), finding, next: callAgain(data, { ranges }) });
  };

  const wider = active.flatMap(({ parameter, name, best }) => {
    const range = widened(parameter, best, context);
    return range ? [[name, range] as const] : [];
  });
  const atEdge = wider.map(([name]) => name);
  add(
    "edge",
    atEdge,
    `The best value lies at the edge of its range for ${joined(atEdge)}. Widen it where that is plausible.`,
    wider,
  );

  const idleNames = idle.map(({ name }) => name);
  const fixed = idle.map(({ name, best }) => [name, rounded(best)] as const);
  add("no effect", idleNames, `The series hardly respond to ${joined(idleNames)}. A fixed value saves runs.`, fixed);

  const paired = new Set<string>();
  for (const [i, a] of active.entries()) {
    const isAlike = ({ slope, name }: typeof a): boolean =>
      !!a.slope && !!slope && !paired.has(name) && Math.abs(dot(a.slope, slope)) >= ALIKE * norm(a.slope) * norm(slope);
    const b = paired.has(a.name) ? undefined : active.slice(i + 1).find(isAlike);
    if (!b) continue;
    paired.add(b.name);
    const finding = `${a.name} and ${b.name} change the series in the same way, so the data cannot tell them apart. Fix one of them.`;
    add("trade-off", [a.name, b.name], finding, [[b.name, rounded(b.best)]]);
  }
  return advice;
}
