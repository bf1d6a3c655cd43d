import type { GeoOptions, Markish } from "@observablehq/plot";
import type { Point } from "../../models/geography.js";
import { drawMarks, type DrawingOptions } from "./drawing.js";
import type { Figure } from "./figure.js";
import { formatNumber } from "./labels.js";
import { composePage, type FigurePage, PADDING, stack } from "./layout.js";
import type { SvgBlock } from "./legend.js";
import { loadPlot } from "./libraries.js";
import type { Colouring } from "./map-colours.js";
import { COORDINATE_ROOM, withCoordinates } from "./map-frame.js";
import { boundsOf, projectionAround, labelPoint, thinLine } from "./map-geometry.js";
import {
  LAND,
  mapLegend,
  riverWidth,
  STATION_STYLE,
  stationNotes,
  type MapFeature,
  type MapScene,
} from "./map-scene.js";
import { drawText } from "./text.js";
import { COLOUR, FONT_SIZE } from "./theme.js";

interface MapFigureOptions extends DrawingOptions {
  readonly numbers?: boolean;
}

/** A feature with its points in pixels. */
interface PixelFeature extends MapFeature {
  readonly parts: Point[][];
}

const MARGIN = 14;
/** How far outside the watershed a station is still shown, as a share of the watershed's length. */
const STATION_DISTANCE = 0.35;

export function plotMap(whole: MapScene, colouring: Colouring | undefined, options: MapFigureOptions): Figure {
  return composePage((width = options.width ?? 640) => mapAt(width, whole, colouring, options), options);
}

function mapAt(
  width: number,
  whole: MapScene,
  colouring: Colouring | undefined,
  options: MapFigureOptions,
): FigurePage {
  const inner = width - 2 * PADDING;
  const across = inner - COORDINATE_ROOM;
  const outline = [...whole.subbasins, ...whole.rivers].flatMap(({ parts }) => parts.flat());
  const same = (point: Point): Point => point;
  const { toMetres, toDegrees } = whole.inDegrees
    ? projectionAround(boundsOf(outline))
    : { toMetres: same, toDegrees: same };
  const land = boundsOf(outline.map(toMetres));
  const reach = STATION_DISTANCE * Math.max(land.east - land.west, land.north - land.south);
  const stations = whole.stations.filter(({ parts }) => {
    const [x, y] = toMetres(parts[0][0]);
    return Math.max(land.west - x, x - land.east, land.south - y, y - land.north) <= reach;
  });
  const scene = { ...whole, stations };
  const corners = [
    [land.west, land.south],
    [land.east, land.north],
  ];
  const { west, east, south, north } = boundsOf([...corners, ...stations.map(({ parts }) => toMetres(parts[0][0]))]);
  const scale = Math.min((across - 2 * MARGIN) / (east - west), (0.9 * inner) / (north - south));
  const height = Math.ceil((north - south) * scale) + 2 * MARGIN;
  const toPixels = (point: Point): Point => {
    const [x, y] = toMetres(point);
    return [across / 2 + (x - (west + east) / 2) * scale, MARGIN + (north - y) * scale];
  };
  const draw = (features: readonly MapFeature[]): PixelFeature[] =>
    features.map((feature) => ({ ...feature, parts: feature.parts.map((part) => thinLine(part.map(toPixels), 0.5)) }));

  const coordinatesAt = ([x, y]: Point): Point =>
    toDegrees([(west + east) / 2 + (x - across / 2) / scale, north - (y - MARGIN) / scale]);
  const drawing = drawMarks(marksOf(scene, draw, colouring, options), across, height);
  const map = withCoordinates(drawing, across, coordinatesAt, whole.inDegrees);
  const beyond = whole.stations.length - stations.length;
  return {
    description: colouring ? `Map of the watershed, coloured by ${colouring.label}` : "Map of the watershed",
    width,
    legend: mapLegend(scene),
    notes: [
      ...scene.notes,
      ...stationNotes(scene),
      beyond > 0 && `${beyond} weather ${beyond === 1 ? "station lies" : "stations lie"} beyond the map.`,
    ],
    body: () => stack([...(colouring ? [colouring.legend(inner)] : []), map, scaleAndNorth(scale, inner)]),
  };
}

function marksOf(
  scene: MapScene,
  draw: (features: readonly MapFeature[]) => PixelFeature[],
  colouring: Colouring | undefined,
  { numbers }: MapFigureOptions,
): Markish[] {
  const { dot, geo, text } = loadPlot();
  const [subbasins, rivers, gauges] = [scene.subbasins, scene.rivers, scene.gauges].map(draw);
  const colour =
    (otherwise: string) =>
    ({ value }: PixelFeature): string =>
      value === undefined || !colouring ? otherwise : colouring.colourOf(value);
  const shapes = (features: PixelFeature[], type: "Polygon" | "MultiLineString", style: GeoOptions): Markish =>
    geo(features, {
      geometry: ({ parts }: PixelFeature) => ({ type, coordinates: parts }),
      strokeLinejoin: "round",
      ...style,
    });
  const at = { x: ({ parts }: PixelFeature) => parts[0][0][0], y: ({ parts }: PixelFeature) => parts[0][0][1] };
  const edged = { stroke: "white", strokeWidth: 1 };
  const obstacles = [...rivers, ...draw(scene.stations)].flatMap(({ parts }) => parts);
  const labels = (numbers === false ? [] : subbasins)
    .map(({ id, parts }) => ({ text: String(id), ...labelPoint(parts, obstacles) }))
    .filter(({ text: number, room }) => numbers ?? room >= 2 + 2 * number.length);
  // An outline keeps a river visible on any colour of land.
  const casing = ({ value }: PixelFeature): string => (value === undefined ? "white" : COLOUR.ink);
  return [
    shapes(subbasins, "Polygon", { fill: colour(LAND), stroke: COLOUR.quiet, strokeWidth: 0.7 }),
    shapes(rivers, "MultiLineString", {
      stroke: casing,
      strokeWidth: (river: PixelFeature) => riverWidth(river) + 1.2,
    }),
    shapes(rivers, "MultiLineString", { stroke: colour(COLOUR.blue), strokeWidth: riverWidth }),
    dot(draw(scene.outlets), { ...at, ...edged, r: subbasins.length > 40 ? 2 : 3.5, fill: COLOUR.ink }),
    ...(["temperature", "precipitation"] as const).map((kind) => {
      const { shape, colour: fill } = STATION_STYLE[kind];
      const own = draw(scene.stations.filter(({ measures }) => measures === kind));
      return dot(own, { ...at, ...edged, r: kind === "temperature" ? 8.5 : 4, symbol: shape, fill });
    }),
    dot(gauges, { ...at, r: 9, fill: "white" }),
    dot(gauges, { ...at, r: 6.5, fill: colour("white"), stroke: COLOUR.vermilion, strokeWidth: 2.2 }),
    text(
      labels.map(({ point }) => point),
      { text: labels.map((label) => label.text), fill: COLOUR.ink, stroke: "white", strokeWidth: 3 },
    ),
  ];
}

/** In a strip of their own, where they hide nothing. `scale` is pixels to a metre. */
function scaleAndNorth(scale: number, width: number): SvgBlock {
  const most = width / 4 / scale;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = ([5, 2].find((factor) => factor * power <= most) ?? 1) * power;
  const length = Number((metres * scale).toFixed(1));
  const label = metres >= 1000 ? `${formatNumber(metres / 1000)} km` : `${formatNumber(metres)} m`;
  const style = { size: FONT_SIZE.tick, anchor: "middle" } as const;
  const svg =
    `<path aria-label="scale bar" d="M${MARGIN} 17v6h${length}v-6" fill="none" stroke="${COLOUR.ink}" stroke-width="1.2"/>` +
    drawText([label], MARGIN + length / 2, 5, style) +
    `<path aria-label="north arrow" d="M${width - MARGIN} 2l6 22l-6-5l-6 5z" fill="${COLOUR.ink}"/>` +
    drawText(["N"], width - MARGIN - 16, 10, { ...style, bold: true });
  return { svg, height: 20 };
}
