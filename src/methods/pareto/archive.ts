import type { Random } from "../../analysis/sampling/random.js";
import { leastBy } from "../../util/lists.js";
import type { Visited } from "../gauss-newton/local-model.js";
import { beats, extentOf, isAsGood, type Scored } from "./dominance.js";

/** A run that has a score by every objective. */
export interface Member extends Visited, Scored {}

/** A member of the front, and its neighbour across a gap. */
interface Gap {
  readonly member: Member;
  readonly neighbour?: Member;
}

/** A gap is the widest of this many that are drawn. */
const DRAWN_GAPS = 24;

/** The runs of a search, and their front. */
export class Archive {
  readonly all: Member[] = [];
  front: Member[] = [];
  /** The front's extent in each loss. */
  spans: readonly number[] = [];
  private readonly tries = new Map<Member, number>();

  /** An equal score takes the older one's place, so that the search can go on where the objectives are flat. */
  add(members: readonly Member[]): void {
    for (const member of members) {
      this.all.push(member);
      if (this.front.some((other) => beats(other, member))) continue;
      this.front = [...this.front.filter((other) => !isAsGood(member, other)), member];
    }
    if (this.front.length > 0) this.spans = extentOf(this.front).spans;
  }

  any(random: Random): Member {
    return this.front[random.integer(this.front.length)];
  }

  /** The best by one objective. */
  end(j: number): Member {
    return leastBy(this.front, ({ losses }) => losses[j]);
  }

  /** A wide gap. One that was tried often counts less, since the true front may be broken there. */
  gap(random: Random): Gap {
    let widest: Gap & { width: number } = { member: this.front[0], width: -1 };
    for (let i = 0; i < DRAWN_GAPS; i++) {
      const member = this.any(random);
      const { neighbour, distance } = this.nearestBetter(member, random.integer(this.spans.length));
      const width = distance / (1 + (this.tries.get(member) ?? 0));
      if (width > widest.width) widest = { member, neighbour, width };
    }
    this.tries.set(widest.member, 1 + (this.tries.get(widest.member) ?? 0));
    return widest;
  }

  /** How far all of these losses could rise, in spans, before one of the points was as good. Negative if one is. */
  gain(losses: readonly number[], points: readonly Scored[] = this.front): number {
    let least = Infinity;
    for (const point of points) {
      let most = -Infinity;
      for (let j = 0; j < losses.length; j++) most = Math.max(most, (point.losses[j] - losses[j]) / this.spans[j]);
      least = Math.min(least, most);
    }
    return least;
  }

  private nearestBetter({ losses }: Member, objective: number): { neighbour?: Member; distance: number } {
    let neighbour: Member | undefined;
    let least = Infinity;
    for (const other of this.front) {
      if (other.losses[objective] >= losses[objective]) continue;
      let squares = 0;
      for (let j = 0; j < losses.length; j++) squares += ((other.losses[j] - losses[j]) / this.spans[j]) ** 2;
      if (squares < least) [neighbour, least] = [other, squares];
    }
    return { neighbour, distance: neighbour ? Math.sqrt(least) : 0 };
  }
}
