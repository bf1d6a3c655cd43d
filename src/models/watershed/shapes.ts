import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname } from "node:path";
import { compileFunction } from "node:vm";
import type { Geometry } from "geojson";
import { messageOf, SwatlabError } from "../../util/errors.js";
import { groupBy } from "../../util/lists.js";
import { listOf } from "../../util/options.js";
import { findColumn, type Row } from "../../util/rows.js";
import { readWholeFile } from "../../util/size-limits.js";
import type { Point } from "../geography.js";
import { findIn, type ShapeFiles } from "./find-shapes.js";
import { countsFit } from "./shape-counts.js";

/** The rings of each subbasin, the lines of each reach, and the outlets. */
export interface WatershedShapes {
  readonly subbasins: ReadonlyMap<number, Point[][]>;
  readonly rivers: ReadonlyMap<number, Point[][]>;
  readonly outlets: readonly Point[];
  /** Whether `subbasins` holds the landscape units of QSWAT+. */
  readonly areLandscapeUnits: boolean;
  /** For each channel of QSWAT+, its subbasin and the channel that it flows into. */
  readonly links: ReadonlyMap<number, { readonly subbasin: number; readonly downstream: number }>;
  /** Whether points are longitude and latitude. If not, no .prj says what they are. */
  readonly inDegrees: boolean;
}

interface ShapeLayer {
  readonly file: string;
  readonly features: readonly { readonly row: Row; readonly parts: Point[][] }[];
}

interface Shpjs {
  parseShp(shp: Buffer, prj?: Buffer): (Geometry | null)[];
  parseDbf(dbf: Buffer): Row[];
}

const GEOMETRY = { subbasins: "Polygon", rivers: "LineString", outlets: "Point" };
const NUMBERED_BY = {
  subbasins: ["lsuid", "subbasin", "subbasins", "sub", "subbasinid", "sub_id", "subid", "gridcode", "grid_code", "id"],
  rivers: ["channel", "reach", "subbasin", "rch", "sub", "from_node", "grid_code", "gridcode", "id"],
};

let loaded: Shpjs | undefined;

/** What shpjs offers to `require` is a script for browsers, marked as a module, which Node cannot load by itself. */
function loadShpjs(): Shpjs {
  const source = readFileSync(createRequire(import.meta.url).resolve("shpjs"), "utf8");
  const run = compileFunction(source, ["module", "exports", "self"]) as (...scope: object[]) => void;
  const module = { exports: {} };
  run(module, module.exports, globalThis);
  return module.exports as Shpjs;
}

function siblingFile(file: string, extension: string): string | undefined {
  return findIn(dirname(file), basename(file).replace(/\.shp$/i, "") + extension);
}

function partsOf(geometry: Geometry | null): Point[][] {
  if (!geometry || geometry.type === "GeometryCollection") return [];
  if (geometry.type === "Point") return [[geometry.coordinates]];
  if (geometry.type === "MultiPolygon") return geometry.coordinates.flat();
  return geometry.type === "LineString" || geometry.type === "MultiPoint"
    ? [geometry.coordinates]
    : geometry.coordinates;
}

function isInDegrees({ features }: ShapeLayer): boolean {
  return features.every(({ parts }) => parts.flat().every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90));
}

function readLayer(kind: keyof ShapeFiles, file: string, prj?: string): ShapeLayer {
  const shpjs = (loaded ??= loadShpjs());
  const [shp, dbf] = [siblingFile(file, ".shp"), siblingFile(file, ".dbf")];
  if (!shp) throw new SwatlabError("The shapefile is not found. Give the path of a .shp file.", { file });
  if (!dbf) throw new SwatlabError("The shapefile has no .dbf beside it. Copy all its files together.", { file });
  const [shapes, table] = [readWholeFile(shp), readWholeFile(dbf)];
  const projection = prj === undefined ? undefined : readWholeFile(prj);
  if (!countsFit(shapes, table)) {
    throw new SwatlabError("The shapefile cannot be read (it is cut short or damaged). Export it again.", { file });
  }
  let geometries: (Geometry | null)[], rows: Row[];
  try {
    geometries = shpjs.parseShp(shapes, projection);
    rows = shpjs.parseDbf(table);
  } catch (error) {
    throw new SwatlabError(`The shapefile cannot be read (${messageOf(error)}). Export it again.`, { file });
  }
  if (geometries.length !== rows.length) {
    const counts = `${geometries.length} shapes, but its .dbf has ${rows.length} rows`;
    throw new SwatlabError(`The shapefile has ${counts}. Export it again.`, { file });
  }
  const wrongType = geometries.find((geometry) => geometry && !geometry.type.endsWith(GEOMETRY[kind]));
  if (wrongType) {
    throw new SwatlabError(`It holds a ${wrongType.type}, but ${kind} are ${GEOMETRY[kind]}s. Give another file.`, {
      file,
    });
  }
  const features = rows
    .map((row, i) => ({ row, parts: partsOf(geometries[i]) }))
    .filter(({ parts }) => parts.length > 0);
  if (!features.every(({ parts }) => parts.flat().every(([x, y]) => Number.isFinite(x + y)))) {
    throw new SwatlabError("Some of its points are not numbers. Check its .prj, or export it again.", { file });
  }
  if (features.length === 0 && kind !== "outlets")
    throw new SwatlabError("It has no shapes. Give another file.", { file });
  return { file, features };
}

function byNumber(layer: ShapeLayer | undefined, names: readonly string[]): Map<number, Point[][]> {
  if (!layer) return new Map();
  const { file, features } = layer;
  const column = findColumn(features[0].row, names);
  if (column === undefined) {
    const columns = listOf(Object.keys(features[0].row));
    throw new SwatlabError(`No attribute numbers its shapes; it has ${columns}. Add one called Subbasin.`, { file });
  }
  const groups = groupBy(features, ({ row }) => Number(row[column]) || 0);
  // QSWAT gives the number 0 to what lies above an inlet, outside the model.
  groups.delete(0);
  if (groups.size === 0) throw new SwatlabError(`Its attribute ${column} holds no numbers. Fill it in.`, { file });
  return new Map(Array.from(groups, ([id, group]) => [id, group.flatMap(({ parts }) => parts)]));
}

function linksOf(rivers?: ShapeLayer): WatershedShapes["links"] {
  const cell = (row: Row, name: string): number => Number(row[findColumn(row, [name]) ?? ""]) || 0;
  const rows = (rivers?.features ?? []).map(({ row }) => row).filter((row) => cell(row, "channel") > 0);
  return new Map(
    rows.map((row) => [cell(row, "channel"), { subbasin: cell(row, "subbasin"), downstream: cell(row, "channelr") }]),
  );
}

/** The same layer holds inlets and point sources, which ArcSWAT marks by a type and QSWAT by a flag. */
function isOutlet(row: Row): boolean {
  const cell = (name: string): unknown => row[findColumn(row, [name]) ?? ""];
  return !["W", "I", "P", "D"].includes(String(cell("type"))) && cell("inlet") !== 1 && cell("ptsource") !== 1;
}

export function readShapes(files: ShapeFiles): WatershedShapes {
  const named = Object.entries(files).filter(([, file]) => file) as [keyof ShapeFiles, string][];
  // The layers of a project share one projection, so any .prj can be used for a layer that has none.
  const sharedProjection = named.map(([, file]) => siblingFile(file, ".prj")).find(Boolean);
  let layers = new Map(
    named.map(([kind, file]) => {
      const own = readLayer(kind, file, siblingFile(file, ".prj"));
      return [kind, isInDegrees(own) || !sharedProjection ? own : readLayer(kind, file, sharedProjection)];
    }),
  );
  const inDegrees = [...layers.values()].every(isInDegrees);
  if (!inDegrees && sharedProjection) layers = new Map(named.map(([kind, file]) => [kind, readLayer(kind, file)]));
  return {
    subbasins: byNumber(layers.get("subbasins"), NUMBERED_BY.subbasins),
    rivers: byNumber(layers.get("rivers"), NUMBERED_BY.rivers),
    outlets: (layers.get("outlets")?.features ?? []).flatMap(({ row, parts }) => (isOutlet(row) ? parts.flat() : [])),
    areLandscapeUnits: findColumn(layers.get("subbasins")?.features[0].row ?? {}, ["lsuid"]) !== undefined,
    links: linksOf(layers.get("rivers")),
    inDegrees,
  };
}
