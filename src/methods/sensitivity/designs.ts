import { freePositions, type Range } from "../../analysis/ranges.js";
import { seededRandom } from "../../analysis/sampling/random.js";
import { sobolSequence } from "../../analysis/sampling/sobol-sequence.js";

const within = ([min, max]: Range, share: number): number =>
  share === 1 ? max : Math.min(max, min + share * (max - min));

function setOf(ranges: readonly Range[], free: readonly number[], shares: readonly number[]): number[] {
  const set = ranges.map(([min]) => min);
  free.forEach((k, i) => (set[k] = within(ranges[k], shares[i])));
  return set;
}

/** Evenly spaced values from one end of a range to the other. */
export function sweep(range: Range, count: number): number[] {
  return Array.from({ length: count }, (_, i) => within(range, i / (count - 1)));
}

/** Morris's (1991) trajectories, one after another. Each moves every parameter once, by half of its levels. */
export function morrisDesign(ranges: readonly Range[], trajectories: number, levels: number, seed: number): number[][] {
  const random = seededRandom(seed, "morris");
  const free = freePositions(ranges);
  const setAt = (point: readonly number[]): number[] =>
    setOf(
      ranges,
      free,
      point.map((level) => level / (levels - 1)),
    );
  return Array.from({ length: trajectories }).flatMap(() => {
    const point = free.map(() => random.integer(levels));
    const sets = [setAt(point)];
    for (const i of random.shuffle([...free.keys()])) {
      point[i] = (point[i] + levels / 2) % levels;
      sets.push(setAt(point));
    }
    return sets;
  });
}

/** Saltelli's (2010) blocks, one after another: a set A, a set B, then A with each parameter in turn from B. */
export function sobolDesign(ranges: readonly Range[], blocks: number, seed: number): number[][] {
  const free = freePositions(ranges);
  return sobolSequence(blocks, 2 * free.length, seededRandom(seed, "sobol")).flatMap((point) => {
    const [a, b] = [point, point.slice(free.length)].map((shares) => setOf(ranges, free, shares));
    return [a, b, ...free.map((moved) => a.map((value, k) => (k === moved ? b[k] : value)))];
  });
}
