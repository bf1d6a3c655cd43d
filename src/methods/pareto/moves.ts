// New points near a front, in the unit cube.
import type { Random } from "../../analysis/sampling/random.js";
import { normalMove, withinUnit } from "../../analysis/unit-cube.js";
import type { Archive, Member } from "./archive.js";

export interface Move {
  readonly from: Member;
  readonly point: readonly number[];
  /** Whether a few parameters moved at random, so that a gain can be put down to them. */
  readonly isRandom?: boolean;
}

/** The least and the greatest standard deviation of a random move, as shares of a range. */
const SPREADS = [0.003, 0.3] as const;
/** How many moves count as the latest. */
const LATEST = 12;
const ROUNDING = 1e-12;
/** The chance of starting from an end of the front, at first and at last, and how many turns each end has. */
const ENDS = { first: 0.95, last: 0.1, turns: 4 };
/** The chance of each kind of move, if none before it was taken. That of `between` is reached at the last run. */
const CHANCES = { gains: 0.3, between: 0.8, further: 0.2, crossed: 0.15 };

export const logUniform = ([min, max]: readonly [number, number], random: Random): number =>
  min * (max / min) ** random.uniform();

/** As in DDS, each parameter moves with this chance, and at least one does.  */
function perturbed(from: Member, chance: number, random: Random): Move {
  const sure = random.integer(from.point.length);
  const spread = random.uniform() < 0.5 ? SPREADS[1] : logUniform(SPREADS, random);
  const point = from.point.map((at, k) =>
    k === sure || random.uniform() < chance ? normalMove(at, spread, random) : at,
  );
  return { from, point, isRandom: true };
}

/** Near the middle of the line between two sets. */
function between(from: Member, to: Member, random: Random): Move {
  const share = 0.4 + 0.2 * random.uniform();
  return { from, point: from.point.map((at, k) => at + share * (to.point[k] - at)) };
}

/** Some of another set's values. */
function crossed(from: Member, other: Member, random: Random): Move {
  const chance = random.uniform();
  return { from, point: from.point.map((at, k) => (random.uniform() < chance ? other.point[k] : at)) };
}

/**
 * Repeats each move that beat its start, in the parameters where this set has that start's value. So the gains of one
 * batch add up, and reach the rest of the front.
 */
function withGains(from: Member, winners: readonly Move[]): Move {
  const point = [...from.point];
  for (const winner of winners) {
    winner.point.forEach((to, k) => {
      if (Math.abs(point[k] - winner.from.point[k]) < ROUNDING) point[k] = to;
    });
  }
  return { from, point: point.map((to, k) => (Math.abs(to - from.point[k]) < ROUNDING ? from.point[k] : to)) };
}

/** Goes on in the direction of some of the latest moves that beat their start. */
function further(from: Member, winners: readonly Move[], random: Random): Move {
  const chance = random.uniform();
  const taken = winners.slice(-LATEST).filter(() => random.uniform() < chance);
  const stepOf = (k: number): number => taken.reduce((sum, move) => sum + move.point[k] - move.from.point[k], 0);
  return { from, point: from.point.map((at, k) => withinUnit(at + stepOf(k))) };
}

/**
 * Early moves improve one end of the front at a time, so that their gains add up. Later ones fill the gaps.
 * @param winners The random moves that beat their start, in order.
 * @param progress From 0 to 1.
 */
export function randomMove(archive: Archive, winners: readonly Move[], progress: number, random: Random): Move {
  const objectives = archive.spans.length;
  const isEnd = random.uniform() < ENDS.last + (ENDS.first - ENDS.last) * (1 - progress) ** 2;
  const { member, neighbour } = isEnd
    ? { member: archive.end(Math.floor(progress * ENDS.turns * objectives) % objectives), neighbour: undefined }
    : archive.gap(random);
  const gained = random.uniform() < CHANCES.gains ? withGains(member, winners) : undefined;
  if (gained?.point.some((to, k) => to !== member.point[k])) return gained;
  if (neighbour && random.uniform() < CHANCES.between * progress) return between(member, neighbour, random);
  if (random.uniform() < CHANCES.further) return further(member, winners, random);
  if (random.uniform() < CHANCES.crossed) return crossed(member, archive.any(random), random);
  return perturbed(member, (1 - progress) / 2 / member.point.length, random);
}
