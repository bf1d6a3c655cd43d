import { checkDrawingOptions, drawMarks, type DrawingOptions } from "./drawing.js";
import type { Figure } from "./figure.js";
import { composePage, type FigurePage, PADDING } from "./layout.js";
import type { LegendEntry } from "./legend.js";
import { loadPlot } from "./libraries.js";
import { COLOUR } from "./theme.js";

interface NetworkNode {
  readonly id: number;
  readonly downstream?: number;
  /** All that it drains. */
  readonly area: number;
  /** The first gauge that its water reaches. */
  readonly gauge?: number;
  readonly hasReservoir: boolean;
}

/** A reach's place: lanes count across the river, and rows upstream from the outlet. */
interface Placed {
  readonly node: NetworkNode;
  readonly lane: number;
  readonly row: number;
}

/** Light enough to carry black numbers. */
const ZONE_COLOURS = [COLOUR.lightBlue, "#f7d08a", "#a8dfc5", "#e8bcd6", "#f5efa0", "#c9c3ec", "#d9c5b0", "#cfe8a0"];

/** The largest river runs straight, and each tributary lies as close beside it as it can, on the nearer side. */
function arrange(nodes: readonly NetworkNode[], into: number | undefined, row: number): Placed[] {
  const placed: Placed[] = [];
  for (const node of nodes.filter(({ downstream }) => downstream === into).sort((a, b) => b.area - a.area)) {
    const branch = [{ node, lane: 0, row }, ...arrange(nodes, node.id, row + 1)];
    const clearance = (side: number): number => {
      const edge = new Map<number, number>();
      for (const one of placed) edge.set(one.row, Math.max(edge.get(one.row) ?? -Infinity, side * one.lane));
      return Math.max(0, ...branch.map((one) => (edge.get(one.row) ?? -Infinity) + 1 - side * one.lane));
    };
    const [right, left] = [clearance(1), clearance(-1)];
    const goesRight = right === left ? row % 2 === 0 : right < left;
    placed.push(...branch.map((one) => ({ ...one, lane: one.lane + (goesRight ? right : -left) })));
  }
  return placed;
}

export function plotNetwork(nodes: readonly NetworkNode[], gauges: readonly number[], options: DrawingOptions): Figure {
  checkDrawingOptions("The network's plot", options);
  return composePage((width = options.width ?? 640) => networkPage(nodes, gauges, width), options);
}

function networkPage(nodes: readonly NetworkNode[], gauges: readonly number[], leastWidth: number): FigurePage {
  const { dot, line, text } = loadPlot();
  const placed = arrange(nodes, undefined, 0);
  const radius = Math.max(10, 4 + 3.2 * Math.max(0, ...nodes.map(({ id }) => String(id).length)));
  const lanes = placed.map(({ lane }) => lane);
  const [first, last] = [Math.min(0, ...lanes), Math.max(0, ...lanes)];
  const rows = Math.max(0, ...placed.map(({ row }) => row)) + 1;
  const hasReservoirs = nodes.some(({ hasReservoir }) => hasReservoir);

  // The figure grows with the network, so that no number is ever too small to read.
  const width = Math.max(leastWidth, (last - first + 1) * (2 * radius + 6) + 2 * PADDING);
  const inner = width - 2 * PADDING;
  const across = Math.min(70, inner / (last - first + 1));
  const along = 2 * radius + Math.max(hasReservoirs ? 32 : 16, Math.min(32, 320 / rows - 2 * radius));
  const reaches = placed.map(({ node, lane, row }) => ({
    ...node,
    x: inner / 2 + (lane - (first + last) / 2) * across,
    y: radius + 4 + (rows - 1 - row) * along,
  }));
  type Reach = (typeof reaches)[number];
  const byId = new Map<number | undefined, Reach>(reaches.map((reach) => [reach.id, reach]));
  const largest = Math.max(1e-9, ...nodes.map(({ area }) => area));
  const links = reaches.flatMap(({ id, x, y, downstream, area, hasReservoir }) => {
    const end = byId.get(downstream) ?? { x, y: y + along - radius };
    const bend = y + (hasReservoir ? radius + 18 : along / 2 - 4);
    const course = [
      [x, y],
      [x, bend],
      [end.x, Math.min(end.y, bend + 6)],
      [end.x, end.y],
    ];
    return course.map((point) => ({ id, x: point[0], y: point[1], width: 1 + 3 * Math.sqrt(area / largest) }));
  });
  const colourOf = (gauge?: number): string =>
    gauge === undefined ? "white" : ZONE_COLOURS[gauges.indexOf(gauge) % ZONE_COLOURS.length];
  const at = { x: "x", y: "y" };
  const marks = [
    line(links, { ...at, z: "id", stroke: COLOUR.blue, strokeWidth: "width", curve: "linear" }),
    dot(reaches, {
      ...at,
      r: radius,
      fill: ({ gauge }: Reach) => colourOf(gauge),
      stroke: COLOUR.quiet,
      strokeWidth: 0.8,
    }),
    dot(
      reaches.filter(({ id, gauge }) => id === gauge),
      { ...at, r: radius + 1, stroke: COLOUR.vermilion, strokeWidth: 3 },
    ),
    dot(
      reaches.filter(({ hasReservoir }) => hasReservoir),
      { ...at, dy: radius + 11, r: 5, symbol: "triangle", fill: COLOUR.ink, stroke: "white", strokeWidth: 0.8 },
    ),
    text(reaches, { ...at, text: ({ id }: Reach) => String(id), fill: COLOUR.ink }),
  ];
  const zones = gauges.map((gauge): LegendEntry => ({
    label: `To gauge ${gauge}`,
    colour: colourOf(gauge),
    shape: "area",
  }));
  return {
    description: "The river network",
    width,
    legend: [
      gauges.length > 0 && { label: "Gauge", colour: COLOUR.vermilion, shape: "ring" },
      hasReservoirs && { label: "Reservoir", colour: COLOUR.ink, shape: "triangle" },
      ...(zones.length <= ZONE_COLOURS.length ? zones : []),
    ],
    notes: ["Numbers are reaches. Water flows down the page, and a wider line drains more land."],
    body: () => drawMarks(marks, inner, rows * along + 6),
  };
}
