// SWAT+ renumbers its channels and landscape units, so their shapes are joined to them by GIS number.
import { compactList } from "../../study/parameters/identifier.js";
import { SwatlabError } from "../../util/errors.js";
import { groupBy } from "../../util/lists.js";
import type { Geography, Point, SubbasinInfo } from "../geography.js";
import type { WatershedShapes } from "./shapes.js";

/** Shapes under the model's own numbers. */
export interface JoinedShapes extends WatershedShapes {
  /** Rivers that the model does not route, such as merged channels and those in lakes. */
  readonly otherRivers: readonly Point[][][];
  /** Whether some polygons hold several of the model's subbasins, and have the number of the largest. */
  readonly isCoarse: boolean;
  readonly notes: readonly string[];
}

type ShapesById = ReadonlyMap<number, Point[][]>;
type Numbered = readonly { readonly id: number; readonly gisId?: number }[];

export const hasLandscapeUnits = ({ subbasins }: Geography): boolean =>
  subbasins.some(({ gisId }) => gisId !== undefined);

const gisIdOf = ({ id, gisId }: Numbered[number]): number => gisId ?? id;

/** Shapes of another delineation would put values in the wrong places, so the reader is told of any difference. */
function compare(what: string, drawn: ShapesById, places: Numbered, treatment = "left out"): string[] {
  if (drawn.size === 0) return [];
  const ids = new Set(places.map(gisIdOf));
  const missing = [...ids].filter((id) => !drawn.has(id));
  const extra = [...drawn.keys()].filter((id) => !ids.has(id));
  if (missing.length === ids.size) {
    throw new SwatlabError(
      `The shapefile has the ${what} ${compactList(extra)}, but the model has ${compactList(ids)}. Give this model's shapes.`,
    );
  }
  return [
    ...(missing.length > 0 ? [`The shapefile lacks the ${what} ${compactList(missing)}.`] : []),
    ...(extra.length > 0 ? [`The model lacks the ${what} ${compactList(extra)}, which are ${treatment}.`] : []),
  ];
}

function renumber(drawn: ShapesById, places: Numbered): ShapesById {
  const shapes = places.map((place) => [place.id, drawn.get(gisIdOf(place)) ?? []] as const);
  return new Map(shapes.filter(([, parts]) => parts.length > 0));
}

/** The landscape units in each subbasin of the GIS, by the channels that they drain to, the largest first. */
function unitsByPolygon(
  { subbasins: polygons, links }: WatershedShapes,
  geography: Geography,
): Map<number, SubbasinInfo[]> {
  const channels = new Map<number | undefined, number>(geography.reaches.map((reach) => [reach.id, gisIdOf(reach)]));
  const land = groupBy(geography.subbasins, ({ reach }) => channels.get(reach));
  const inside = groupBy(links.keys(), (channel) => links.get(channel)?.subbasin);
  const unitsOf = (polygon: number): SubbasinInfo[] => {
    if (geography.subbasins.length === 1 && links.size === 0) return [...geography.subbasins];
    const seen = new Set(inside.get(polygon));
    const own = [...seen].flatMap((channel) => land.get(channel) ?? []);
    if (own.length > 0) return own;
    // Its land was merged into a unit downstream.
    for (const channel of seen) {
      const units = land.get(channel);
      if (units) return [...units];
      seen.add(links.get(channel)?.downstream ?? channel);
    }
    return [];
  };
  return new Map([...polygons.keys()].map((id) => [id, unitsOf(id).sort((a, b) => b.area - a.area)]));
}

function joinLand(
  shapes: WatershedShapes,
  geography: Geography,
): Pick<JoinedShapes, "subbasins" | "isCoarse" | "notes"> {
  if (!hasLandscapeUnits(geography) || shapes.areLandscapeUnits || shapes.subbasins.size === 0) {
    const what = shapes.areLandscapeUnits ? "landscape units with LSUID" : "subbasins";
    const notes = compare(what, shapes.subbasins, geography.subbasins);
    return { subbasins: renumber(shapes.subbasins, geography.subbasins), isCoarse: false, notes };
  }
  const held = unitsByPolygon(shapes, geography);
  const groups = groupBy(held.keys(), (polygon) => held.get(polygon)?.at(0)?.id);
  const subbasins = new Map<number, Point[][]>();
  for (const [id, polygons] of groups) {
    const parts = polygons.flatMap((polygon) => shapes.subbasins.get(polygon) ?? []);
    if (id !== undefined) subbasins.set(id, parts);
  }
  if (subbasins.size === 0) {
    throw new SwatlabError(
      "The shapefile of subbasins cannot be joined to the model's landscape units. Give lsus2.shp as " +
        "shapes.subbasins, or rivers with the attributes Channel and Subbasin as shapes.rivers.",
    );
  }
  const isCoarse = [...held.values()].some((units) => units.length > 1);
  const withoutLand = groups.get(undefined);
  const merged = [...groups].flatMap(([id, polygons]) => (id !== undefined && polygons.length > 1 ? polygons : []));
  const notes = [
    merged.length > 0 && `The GIS subbasins ${compactList(merged)} are merged in the model.`,
    isCoarse && "Each subbasin has the number and area of its largest landscape unit.",
    withoutLand && `The model has no land in the subbasins ${compactList(withoutLand)}, which are left out.`,
  ];
  return { subbasins, isCoarse, notes: notes.filter((note) => typeof note === "string") };
}

export function joinShapes(shapes: WatershedShapes, geography: Geography): JoinedShapes {
  const { reaches } = geography;
  const land = joinLand(shapes, geography);
  const rivers = renumber(shapes.rivers, reaches);
  if (!hasLandscapeUnits(geography)) {
    const notes = [...land.notes, ...compare("reaches", shapes.rivers, reaches)];
    return { ...shapes, ...land, rivers, otherRivers: [], notes };
  }
  const routed = new Set(reaches.map(gisIdOf));
  const otherRivers = [...shapes.rivers].flatMap(([id, parts]) => (routed.has(id) ? [] : [parts]));
  const notes = [...land.notes, ...compare("GIS channels", shapes.rivers, reaches, "drawn thin")];
  return { ...shapes, ...land, rivers, otherRivers, notes };
}
