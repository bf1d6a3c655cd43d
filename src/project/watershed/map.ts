import type { Model } from "../../models/model.js";
import { DrainageNetwork } from "../../models/watershed/drainage.js";
import { findShapes, type ShapeFiles } from "../../models/watershed/find-shapes.js";
import { hasLandscapeUnits, joinShapes } from "../../models/watershed/gis-numbers.js";
import { readShapes } from "../../models/watershed/shapes.js";
import { checkDrawingOptions, type DrawingOptions } from "../../output/plots/drawing.js";
import { Figure } from "../../output/plots/figure.js";
import { colouringOf, type ColourOptions } from "../../output/plots/map-colours.js";
import { mapPage, readTiles, type Tiles } from "../../output/plots/map-page.js";
import { plotMap } from "../../output/plots/map.js";
import type { Study } from "../../study/study.js";
import { INSPECT } from "../../util/display/bundle.js";
import { SwatlabError } from "../../util/errors.js";
import { checkBoolean } from "../../util/options.js";
import type { Rows } from "../../util/rows.js";
import { readMapValues } from "./map-values.js";
import { sceneOf } from "./scene.js";

export interface MapOptions extends DrawingOptions, ColourOptions {
  /** The folder of the shapefiles, or each layer's file. By default they are looked for near the model. */
  readonly shapes?: string | ShapeFiles;
  /** A table with a `subbasin`, `reach` or `variable` column, and one row for each place. */
  readonly color?: Rows;
  /** The column of `color` to colour by. */
  readonly by?: string;
  /** Whether to show weather stations. Default true. */
  readonly stations?: boolean;
  /** Whether to number the subbasins. By default, those that have room. */
  readonly numbers?: boolean;
  /** The base layer of the HTML page, or false for none. Default: OpenTopoMap. */
  readonly tiles?: Tiles | false;
}

const COLOUR_OPTIONS = ["by", "label", "scheme", "domain", "reverse"] as const;
const SWITCHES = ["stations", "numbers", "reverse"] as const;

/** A map that shows as a static figure, and also saves as an interactive page. */
export class WatershedMap extends Figure {
  readonly #page: () => string;

  /** @internal */
  constructor(figure: Figure, page: () => string) {
    super(figure, { page });
    this.#page = page;
  }

  /** One standalone page. Only its base layer comes from the network. */
  html(): string {
    return this.#page();
  }

  /** @internal */
  override [INSPECT](): string {
    return 'Map: write it to a file with .save("map.png"), .save("map.svg") or .save("map.html")';
  }
}

export function mapOf(model: Model, study: Study, options: MapOptions): WatershedMap {
  checkDrawingOptions("map()", options, ["shapes", "color", ...COLOUR_OPTIONS, "stations", "numbers", "tiles"]);
  for (const name of SWITCHES) checkBoolean(name, options[name] ?? true);
  const unusedOption = COLOUR_OPTIONS.find((name) => options.color === undefined && options[name] !== undefined);
  if (unusedOption)
    throw new SwatlabError(`map() has ${unusedOption} but nothing to colour by. Give a table as color.`);
  const tiles = readTiles(options.tiles);
  const values = options.color === undefined ? undefined : readMapValues(model, study, options.color, options.by);
  const colouring =
    values && colouringOf([...values.subbasin.values(), ...values.reach.values()], values.column, options);
  const geography = model.geography();
  const drainage = new DrainageNetwork(geography);
  const files = findShapes(model.folder.path, options.shapes, hasLandscapeUnits(geography));
  const scene = sceneOf({
    shapes: joinShapes(readShapes(files), geography),
    drainage,
    gauges: drainage.gaugesOf(study),
    values,
    stations: options.stations ?? true,
  });
  return new WatershedMap(plotMap(scene, colouring, options), () => mapPage(scene, colouring, tiles, options));
}
