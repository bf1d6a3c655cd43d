import type { Markish, Plot, PlotOptions } from "@observablehq/plot";
import { messageOf, SwatlabError } from "../../util/errors.js";
import { type Axis, type AxisView, extentOf, mergeAxis, viewOf, withTwoTicks } from "./axis.js";
import type { FigureOptions } from "./data.js";
import type { LegendEntry } from "./legend.js";
import { loadPlot, newDocument } from "./libraries.js";
import { serializePlot } from "./serialize.js";
import { textWidth } from "./text.js";
import { COLOUR, FONT_SIZE } from "./theme.js";
import type { ZoomFrame } from "./zoom-script.js";

export interface PanelView {
  readonly x: AxisView;
  readonly y: AxisView;
  readonly box: Box;
}

/** One pair of axes in a figure. */
export interface Panel {
  readonly title?: string;
  /** Shown opposite the title: a score, or a count. */
  readonly note?: string;
  readonly x: Axis;
  readonly y: Axis;
  /** Pixels that marks need to the right of the frame. */
  readonly roomRight?: number;
  /** Pixels that marks need above a frame of about this width. */
  roomTop?(width: number): number;
  /** The share of the frame's height that stays free above the y axis. */
  readonly headroom?: number;
  /** For a figure on paper, whose panels may be so small that Plot would give an axis one tick. */
  readonly needsTwoTicks?: boolean;
  /** Called once the axes are settled, so that marks can leave out what no pixel would show. */
  marks(view: PanelView): Markish[];
}

export interface Sides {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

/** The size of a panel's frame, and the room around it for ticks. */
export interface Box extends Sides {
  readonly width: number;
  readonly height: number;
}

/** What is measured by drawing a panel once without its marks. */
export interface MeasuredPanel {
  /** The panel, with its domains fixed and its ticks far enough apart for their labels. */
  readonly panel: Panel;
  readonly view: PanelView;
  readonly ticks: Sides;
  /** Colours of the user's own marks, if a legend is asked for. */
  readonly legend: LegendEntry[];
}

const TICK_ROOM = 10;
const NO_MARGINS: Sides = { top: 0, right: 0, bottom: 0, left: 0 };

export function applyOptions(panel: Panel, { x, y, nice, zero, label, axis }: FigureOptions): Panel {
  const both = { nice, zero, label, axis };
  return { ...panel, x: mergeAxis(panel.x, { ...both, ...x }), y: mergeAxis(panel.y, { ...both, ...y }) };
}

export function measurePanel(panel: Panel, width: number, height: number, options: FigureOptions): MeasuredPanel {
  const box = { ...NO_MARGINS, width, height };
  const svg = render(panel, box, [], options);
  const [x, y] = [tickLabelSize(svg, "x"), tickLabelSize(svg, "y")];
  const angle = (Math.abs(panel.x.tickRotate ?? 0) * Math.PI) / 180;
  const [xRoom, yRoom] = [x.height + x.width * Math.sin(angle) + TICK_ROOM, y.width + TICK_ROOM + 2];
  const on = ({ axis }: Axis, side: string): boolean => axis === side || axis === "both";
  const overhang = x.width / 2;
  const ticks = {
    top: on(panel.x, "top") ? xRoom : (panel.roomTop?.(width) ?? 6),
    right: Math.max(overhang, panel.roomRight ?? 0, on(panel.y, "right") ? yRoom : 0),
    bottom: panel.x.axis === "top" ? 6 : xRoom,
    left: Math.max(overhang, panel.y.axis === "right" ? 0 : yRoom),
  };
  // d3 may set ticks up to 1.6 times closer than it is asked to.
  const tickSpacing = Math.max(45, (x.width + 4) * 1.6);
  const colour = options.color?.legend ? svg.scale("color") : undefined;
  const legend = Array.from(colour?.domain ?? [], (value: unknown): LegendEntry => {
    return { label: String(value), colour: String(colour?.apply(value)), shape: "area" };
  });
  // The domains are fixed here, or marks that run out of the frame would stretch the axes.
  const fixedAxis = (name: "x" | "y"): Axis => {
    const { type, domain } = svg.scale(name) ?? {};
    return { ...panel[name], type, domain, nice: false, zero: false, reverse: false };
  };
  const measured = { ...panel, x: { tickSpacing, ...fixedAxis("x") }, y: fixedAxis("y") };
  return { panel: measured, view: viewFrom(svg, box), ticks, legend };
}

/** The frame, ticks and marks of a panel, as SVG whose origin is the corner of the frame. */
export function drawPanel(given: Panel, box: Box, number: number, options: FigureOptions): string {
  const empty = render(given, box, [], options);
  const view = viewFrom(empty, box);
  const [x, y] = (["x", "y"] as const).map((name) => {
    const { length } = empty.querySelectorAll(`[aria-label="${name}-axis tick"] path`);
    return given.needsTwoTicks && length < 2 ? withTwoTicks(given[name]) : given[name];
  });
  const panel = { ...given, x, y };
  const marks = panel.marks(view);
  const svg = render(panel, box, [...marks, loadPlot().frame({ stroke: COLOUR.ink, strokeWidth: 0.8 })], options);
  const font = `font-size="${FONT_SIZE.tick}" text-anchor="middle"`;
  const steps = Array.from(panel.x.domain ?? [], Number);
  const frame: ZoomFrame = {
    box: [box.left, box.top, box.width, box.height],
    steps,
    pixels: steps.map((step) => view.x.pixel(step)),
    log: view.y.log,
  };
  const place = `transform="translate(${-box.left},${-box.top})" data-frame='${JSON.stringify(frame)}'`;
  return `<g ${place} ${font}>${serializePlot(svg, number)}</g>`;
}

function render(panel: Panel, box: Box, marks: Markish[], options: FigureOptions): Element & Plot {
  const { ruleX, ruleY, plot } = loadPlot();
  // Invisible marks, not a fixed domain, so that the axes also grow to hold the user's marks.
  const invisible = { render: () => null };
  const settings: PlotOptions = {
    ...options,
    document: newDocument(),
    figure: false,
    width: box.left + box.width + box.right,
    height: box.top + box.height + box.bottom,
    marginTop: box.top,
    marginRight: box.right,
    marginBottom: box.bottom,
    marginLeft: box.left,
    x: { tickSize: 4, ...panel.x, label: null },
    y: { tickSize: 4, ...(panel.headroom && { insetTop: panel.headroom * box.height + 4 }), ...panel.y, label: null },
    color: options.color && { ...options.color, legend: false },
    marks: [
      panel.x.spans && ruleX(extentOf(panel.x), invisible),
      panel.y.spans && ruleY(extentOf(panel.y), invisible),
      ...marks,
      ...(options.marks ?? []),
    ],
  };
  try {
    return plot(settings);
  } catch (error) {
    throw new SwatlabError(`The plot cannot be drawn: ${messageOf(error)}. Check its options and marks.`);
  }
}

function viewFrom(svg: Plot, box: Box): PanelView {
  const [x, y] = (["x", "y"] as const).map((name) => {
    const scale = svg.scale(name);
    if (!scale) throw new SwatlabError(`The plot has no ${name} axis. Check its ${name} option.`);
    return viewOf(name, scale);
  });
  return { x, y, box };
}

function tickLabelSize(svg: Element, axis: "x" | "y"): { width: number; height: number } {
  const labels = Array.from(svg.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`), (text) =>
    Array.from(text.childNodes, (line) => line.textContent ?? ""),
  );
  return {
    width: Math.max(0, ...labels.flat().map((line) => textWidth(line, { size: FONT_SIZE.tick }))),
    height: Math.max(0, ...labels.map((lines) => lines.length)) * FONT_SIZE.tick,
  };
}
