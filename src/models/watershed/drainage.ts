import { compactList } from "../../study/parameters/identifier.js";
import type { Study } from "../../study/study.js";
import { ifPossible, SwatlabError } from "../../util/errors.js";
import { groupBy } from "../../util/lists.js";
import { quote } from "../../util/options.js";
import type { Geography, ReachInfo, SubbasinInfo } from "../geography.js";
import type { Model } from "../model.js";

/** The river network, as one tree for each outlet. */
export class DrainageNetwork {
  readonly reaches: ReadonlyMap<number, ReachInfo>;
  private readonly inflows: Map<number | undefined, ReachInfo[]>;
  private readonly land: Map<number | undefined, SubbasinInfo[]>;

  constructor(readonly geography: Geography) {
    this.reaches = new Map(geography.reaches.map((reach) => [reach.id, reach]));
    this.inflows = groupBy(geography.reaches, ({ downstream }) => downstream);
    this.land = groupBy(geography.subbasins, ({ reach }) => reach);
  }

  check(reach: number): number {
    if (this.reaches.has(reach)) return reach;
    throw new SwatlabError(`The model has no reach ${quote(reach)}. Give one of ${compactList(this.reaches.keys())}.`);
  }

  /** The reaches that flow straight into one. With none, the watershed's outlets. */
  tributaries(reach?: number): number[] {
    return (this.inflows.get(reach) ?? []).map(({ id }) => id);
  }

  /** A reach and those above it, as far as the `stops`, which are left out. */
  reachesAbove(reach: number, stops: readonly number[] = []): number[] {
    const found = [reach];
    for (const id of found) found.push(...this.tributaries(id).filter((next) => !stops.includes(next)));
    return found;
  }

  subbasinsAbove(reach: number, stops?: readonly number[]): SubbasinInfo[] {
    return this.reachesAbove(reach, stops)
      .flatMap((id) => this.land.get(id) ?? [])
      .sort((a, b) => a.id - b.id);
  }

  /** In km². */
  areaAbove(reach: number): number {
    return this.subbasinsAbove(reach).reduce((sum, { area }) => sum + area, 0);
  }

  /** For each reach above a gauge, the first gauge that its water reaches. */
  zones(gauges: readonly number[]): Map<number, number> {
    return new Map(gauges.flatMap((gauge) => this.reachesAbove(gauge, gauges).map((id) => [id, gauge] as const)));
  }

  /** The reaches with observations, each after all those above it. */
  gaugesOf({ observations }: Study): number[] {
    const reaches = observations.flatMap(({ request: { place } }) => (place?.kind === "reach" ? place.id : []));
    const size = (reach: number): number => this.reachesAbove(reach).length;
    return [...new Set(reaches)].sort((a, b) => size(a) - size(b) || a - b);
  }
}

/** In km², the area above each reach. Undefined if the network cannot be read, which no run depends on. */
export function reachAreas(model: Model): Study["areas"] {
  return ifPossible(
    () => {
      const network = new DrainageNetwork(model.geography());
      return Object.fromEntries([...network.reaches.keys()].map((reach) => [reach, network.areaAbove(reach)]));
    },
    () => undefined,
  );
}
