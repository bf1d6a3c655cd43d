import type { ColumnTable } from "arquero";
import type { Model } from "../../models/model.js";
import { DrainageNetwork } from "../../models/watershed/drainage.js";
import { hasLandscapeUnits } from "../../models/watershed/gis-numbers.js";
import type { DrawingOptions } from "../../output/plots/drawing.js";
import type { Figure } from "../../output/plots/figure.js";
import { plotNetwork } from "../../output/plots/network.js";
import { compactList } from "../../study/parameters/identifier.js";
import type { Study } from "../../study/study.js";
import { DISPLAY, INSPECT, type MimeBundle } from "../../util/display/bundle.js";
import { tableOf } from "../../util/display/table.js";
import { SwatlabError } from "../../util/errors.js";
import { groupBy } from "../../util/lists.js";
import { quote } from "../../util/options.js";
import { filterIdentifiers } from "./subbasin-filter.js";

/** Which subbasins drain to which. It shows itself as a diagram. */
export class RiverNetwork {
  /** @internal */
  constructor(
    private readonly drainage: DrainageNetwork,
    /** The reaches that have observations, from upstream to downstream. */
    readonly gauges: readonly number[],
  ) {}

  /** For each reach: where it flows, its subbasin's area and all that it drains in km², and its next gauge. */
  table(): ColumnTable {
    const { drainage } = this;
    const zones = drainage.zones(this.gauges);
    const land = groupBy(drainage.geography.subbasins, ({ reach }) => reach);
    const areas = new Map<number | undefined, number>(drainage.geography.subbasins.map(({ id, area }) => [id, area]));
    const byUnit = hasLandscapeUnits(drainage.geography);
    const areaOf = (reach: number): number => (land.get(reach) ?? []).reduce((sum, { area }) => sum + area, 0);
    const rows = drainage.geography.reaches.map(({ id, gisId, subbasin, downstream, reservoirs }) => ({
      reach: id,
      gisId: gisId ?? null,
      subbasin: subbasin ?? null,
      downstream: downstream ?? null,
      area: byUnit ? areaOf(id) : (areas.get(subbasin) ?? null),
      drainageArea: drainage.areaAbove(id),
      gauge: zones.get(id) ?? null,
      reservoirs: reservoirs.join(",") || null,
      upstream: compactList(this.upstream(id)),
    }));
    const columns = [
      "reach",
      "subbasin",
      "downstream",
      "area",
      "drainageArea",
      "gauge",
      "reservoirs",
      "upstream",
    ] as const;
    return tableOf(rows, byUnit ? [...columns, "gisId"] : columns);
  }

  /** The subbasins that drain through a reach, its own included. */
  upstream(reach: number): number[] {
    return this.between(reach, []);
  }

  /** The subbasins that drain through a reach but through none of the gauges above it: by default, the project's. */
  between(reach: number, upstreamGauges?: number | readonly number[]): number[] {
    const { drainage } = this;
    const above = drainage.reachesAbove(drainage.check(reach)).slice(1);
    const given = upstreamGauges === undefined ? undefined : [upstreamGauges].flat();
    for (const gauge of given ?? []) {
      if (above.includes(drainage.check(gauge))) continue;
      const cure = above.length > 0 ? `Give some of ${compactList(above)}.` : "No reach is; the lower one comes first.";
      throw new SwatlabError(`Reach ${gauge} is not upstream of reach ${reach}. ${cure}`);
    }
    return drainage.subbasinsAbove(reach, given ?? this.gauges).map(({ id }) => id);
  }

  /** The same identifiers, ranges or values, each restricted to these subbasins. Their other filters stay. */
  filter(parameters: readonly string[], subbasins: readonly number[]): string[];
  filter<T>(parameters: Readonly<Record<string, T>>, subbasins: readonly number[]): Record<string, T>;
  filter(parameters: unknown, subbasins: readonly number[]): unknown {
    const ids = this.checkSubbasins(subbasins);
    const restricted = (names: string[]): string[] => filterIdentifiers(names, ids, this.drainage.geography);
    if (Array.isArray(parameters)) return restricted(parameters as string[]);
    if (typeof parameters !== "object" || parameters === null) {
      throw new SwatlabError(`The parameters are ${quote(parameters)}. Give { "r__CN2.mgt": [-0.2, 0.2] }, or a list.`);
    }
    const entries = parameters instanceof Map ? [...(parameters as Map<string, unknown>)] : Object.entries(parameters);
    const names = restricted(entries.map(([name]) => name));
    return Object.fromEntries(names.map((name, k): [string, unknown] => [name, entries[k][1]]));
  }

  /** The reaches as a tree, with gauges and reservoirs marked. */
  plot(options: DrawingOptions = {}): Figure {
    const { drainage, gauges } = this;
    const zones = drainage.zones(gauges);
    const nodes = drainage.geography.reaches.map(({ id, downstream, reservoirs }) => ({
      id,
      downstream,
      area: drainage.areaAbove(id),
      gauge: zones.get(id),
      hasReservoir: reservoirs.length > 0,
    }));
    return plotNetwork(nodes, gauges, options);
  }

  /** @internal */
  [DISPLAY](): MimeBundle {
    return { ...this.plot()[DISPLAY](), "text/plain": this[INSPECT]() };
  }

  /** @internal */
  [INSPECT](): string {
    const { drainage } = this;
    return [
      `River network. Reaches: ${drainage.reaches.size}. Outlets: ${compactList(drainage.tributaries())}.`,
      ...this.gauges.map((gauge) => `Gauge at reach ${gauge}: subbasins ${compactList(this.between(gauge))}.`),
    ].join("\n");
  }

  private checkSubbasins(subbasins: unknown): number[] {
    const known = new Set(this.drainage.geography.subbasins.map(({ id }) => id));
    if (!Array.isArray(subbasins) || subbasins.length === 0) {
      throw new SwatlabError(`The subbasins are ${quote(subbasins)}. Give a list, such as network.between(3).`);
    }
    return subbasins.map((id: number) => {
      if (known.has(id)) return id;
      throw new SwatlabError(`The model has no subbasin ${quote(id)}. Give some of ${compactList(known)}.`);
    });
  }
}

export function networkOf(model: Model, study: Study): RiverNetwork {
  const drainage = new DrainageNetwork(model.geography());
  return new RiverNetwork(drainage, drainage.gaugesOf(study));
}
