// This code runs in the browser, from the text of its functions. It may use nothing from outside this file.

export interface ZoomLine {
  readonly label: string;
  readonly colour: string;
  /** One curve for a line, or the lower and upper edge of a band. Null in gaps. */
  readonly curves: readonly (readonly (number | null)[])[];
}

export interface ZoomSeries {
  /** Panels of one name share their y axis. */
  readonly name: string;
  readonly unit: string;
  /** How much of an ISO date names a step; 0 where steps are plain numbers. */
  readonly dateLength: number;
  /** Each step's distance from the one before, which packs far smaller than the steps. */
  readonly strides: readonly number[];
  readonly lines: readonly ZoomLine[];
  readonly rain?: {
    readonly unit: string;
    readonly colour: string;
    /** Of the frame's height. */
    readonly share: number;
    /** Between the edges of the bars. */
    readonly strides: readonly number[];
    readonly values: readonly (number | null)[];
  };
}

/** A panel's frame in pixels, and two steps with their pixels. */
export interface ZoomFrame {
  readonly box: readonly [left: number, top: number, width: number, height: number];
  readonly steps: Interval;
  readonly pixels: Interval;
  readonly log: boolean;
}

type Interval = readonly number[];
type Pane = ZoomSeries & ZoomFrame & { x: number[]; staticGroup: SVGGElement; zoomed: SVGElement; cursor: SVGElement };

function add(parent: Element, tag: string, attributes: Record<string, string | number> = {}): SVGElement {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

function interpolate(value: number, [a, b]: Interval, [c, d]: Interval): number {
  return c + ((value - a) * (d - c)) / (b - a);
}

function stepText(step: number, length: number): string {
  return length ? new Date(step).toISOString().slice(0, length).replace("T", " ") : String(step);
}

function roundTicks(from: number, to: number, most: number, finest = 0): number[] {
  const power = 10 ** Math.floor(Math.log10((to - from) / most));
  const gap = Math.max(finest, power * ([1, 2, 5].find((size) => (to - from) / (size * power) <= most) ?? 10));
  const first = Math.ceil(from / gap);
  return Array.from({ length: Math.floor(to / gap) - first + 1 }, (_, i) => +((first + i) * gap).toPrecision(12));
}

/** Whole years, months, days or hours, and never finer than the steps. */
function timeTicks([from, to]: Interval, most: number, length: number): [number, string][] {
  const hours = (to - from) / 36e5 / most;
  const named = (ticks: number[], shown: number): [number, string][] =>
    ticks.filter((tick) => tick >= from && tick <= to).map((tick) => [tick, stepText(tick, shown)]);
  if (!length) return named(roundTicks(from, to, most, 1), 0);
  const gap = [1, 3, 6, 12, 24, 48, 96, 168, 336].find((size) => size >= hours && length > (size < 24 ? 10 : 7));
  if (gap) return named(roundTicks(from, to, 1e9, gap * 36e5), gap < 24 ? 16 : 10);
  const months = [1, 2, 3, 6].find((size) => size * 730 >= hours && length > 4) ?? 12 * Math.ceil(hours / 8766);
  const starts = roundTicks(from / 26298e5 - 1, to / 26298e5 + 1, 1e9, months).map((month) => Date.UTC(1970, month));
  return named(starts, months < 12 ? 7 : 4);
}

/** The ends of a y axis that holds the period's values. */
function yDomainOf(panes: Pane[], [from, to]: Interval): Interval {
  const { log } = panes[0];
  let [low, high] = log ? [Infinity, -Infinity] : [0, 0];
  for (const { x, lines } of panes) {
    for (const curve of lines.flatMap(({ curves }) => curves)) {
      curve.forEach((value, i) => {
        if (value === null || x[i] < from || x[i] > to || (log && value <= 0)) return;
        [low, high] = [Math.min(low, value), Math.max(high, value)];
      });
    }
  }
  if (!log) return [low, high > low ? high * 1.04 : 1];
  return high < low ? [1, 10] : [Math.max(low, high / 1e6) / 1.2, high * 1.2];
}

function runningSums(strides: readonly number[]): number[] {
  let sum = 0;
  return strides.map((stride) => (sum += stride));
}

function drawRain({ rain, box, pixels, zoomed }: Pane, inside: SVGElement, period: Interval): void {
  if (!rain) return;
  const [left, top, width, height] = box;
  const edges = runningSums(rain.strides);
  const shown = [...rain.values.keys()].filter((i) => edges[i + 1] > period[0] && edges[i] < period[1]);
  const most = shown.reduce((high, i) => Math.max(high, rain.values[i] ?? 0), 1);
  const depth = (value: number | null): number => ((value ?? 0) / most) * height * rain.share;
  const toX = (i: number): number => interpolate(edges[i], period, pixels);
  const bars = shown.map((i) => `M${toX(i)} ${top}v${depth(rain.values[i])}H${toX(i + 1)}V${top}z`);
  add(inside, "path", { d: bars.join(""), fill: rain.colour, stroke: rain.colour, "stroke-width": 0.5 });
  for (const value of roundTicks(0, most, 3)) {
    const [x, y] = [left + width, top + depth(value)];
    add(zoomed, "path", { d: `M${x} ${y}h4`, stroke: "currentColor" });
    add(zoomed, "text", { x: x + 7, y: y + 4, "text-anchor": "start" }).textContent = String(value);
  }
}

function drawZoomed(pane: Pane, period: Interval, [low, high]: Interval): void {
  const { x, log, zoomed, box } = pane;
  const [left, top, width, height] = box;
  const scaled = (value: number): number => (log ? Math.log10(Math.max(value, 1e-30)) : value);
  const toY = (value: number): number =>
    interpolate(scaled(value), [low, high].map(scaled), [top + height - 4, top + height * (pane.rain?.share ?? 0) + 4]);
  const toX = (step: number): number => interpolate(step, period, pane.pixels);
  const size = { x: left, y: top, width, height };
  const inside = add(zoomed, "svg", { ...size, viewBox: box.join(" "), "stroke-linejoin": "round" });
  drawRain(pane, inside, period);
  const shown = [...x.keys()].filter((i) => (x[i + 1] ?? x[i]) >= period[0] && (x[i - 1] ?? x[i]) <= period[1]);
  for (const { label, colour, curves } of pane.lines) {
    const stretches: number[][] = [[]];
    for (const i of shown) {
      if (curves.some((curve) => curve[i] === null)) stretches.push([]);
      else stretches[stretches.length - 1].push(i);
    }
    const point = (i: number, edge = 0): string => `${toX(x[i])} ${toY(curves[edge][i] ?? 0)}`;
    const band = curves.length > 1;
    const outlines = stretches
      .filter(({ length }) => length)
      .map((steps) => [...steps.map((i) => point(i)), ...(band ? steps.map((i) => point(i, 1)).reverse() : [])]);
    const d = outlines.map((points) => `M${points.join("L")}`).join("");
    const pen = { stroke: colour, "stroke-linecap": "round", "aria-description": label };
    add(inside, "path", { ...pen, d, fill: band ? colour : "none", "stroke-width": shown.length > 400 ? 0.9 : 1.4 });
    const dots = outlines.filter(({ length }) => !band && (length === 1 || shown.length < width / 10)).flat();
    add(inside, "path", { ...pen, d: dots.map((at) => `M${at}h0`).join(""), "stroke-width": 4 });
  }
  add(zoomed, "rect", { ...size, fill: "none", stroke: "currentColor", "stroke-width": 0.8 });
  for (const [step, text] of timeTicks(period, Math.max(2, width / 110), pane.dateLength)) {
    add(zoomed, "path", { d: `M${toX(step)} ${top + height}v4`, stroke: "currentColor" });
    const at = Math.min(toX(step), left + width + 12 - 3 * text.length);
    add(zoomed, "text", { x: at, y: top + height + 16, class: "x" }).textContent = text;
  }
  const decades = log && high / low > 30;
  const ticks = decades ? roundTicks(scaled(low), scaled(high), 7, 1) : roundTicks(low, high, Math.max(2, height / 30));
  for (const value of decades ? ticks.map((power) => +`1e${power}`) : ticks) {
    const text = value.toLocaleString("en-US", { maximumSignificantDigits: 6 }).replace("-", "−");
    // The room was measured for the labels of the whole period, which may be shorter.
    const font = Math.min(11, (1.8 * (left - 3)) / text.length);
    add(zoomed, "path", { d: `M${left} ${toY(value)}h-4`, stroke: "currentColor" });
    add(zoomed, "text", { x: left - 6, y: toY(value) + 4, "text-anchor": "end", "font-size": font }).textContent = text;
  }
}

function readout({ x, dateLength, lines, unit, rain }: Pane, i: number): string {
  const rows = lines.map(({ label, curves }) => {
    const values = curves.map((curve) => curve[i]);
    return `${label}: ${values.includes(null) ? "no value" : `${values.join(" to ")} ${unit}`}`.trim();
  });
  if (rain) {
    const value = rain.values[runningSums(rain.strides).findIndex((edge) => edge > x[i]) - 1] ?? null;
    rows.unshift(`Rain: ${value === null ? "no value" : `${value} ${rain.unit}`}`);
  }
  return [(dateLength ? "" : "Step ") + stepText(x[i], dateLength), ...rows.reverse()].join("\n");
}

function listen(
  pane: Pane,
  tip: HTMLElement,
  periodNow: () => Interval | undefined,
  zoom: (to?: Interval) => void,
): void {
  const [left, top, width, height] = pane.box;
  const style = "cursor:crosshair;touch-action:pan-y";
  const group = pane.cursor.parentNode as SVGGElement;
  const surface = add(group, "rect", { x: left, y: top, width, height, fill: "transparent", style, class: "surface" });
  const pixelOf = ({ clientX, clientY }: PointerEvent): number => {
    const { x } = new DOMPoint(clientX, clientY).matrixTransform(group.getScreenCTM()?.inverse());
    return Math.max(left, Math.min(left + width, x));
  };
  const nearest = (pixel: number): number => {
    const step = interpolate(pixel, pane.pixels, periodNow() ?? pane.steps);
    return pane.x.reduce((best, at, i) => (Math.abs(at - step) < Math.abs(pane.x[best] - step) ? i : best), 0);
  };
  let start: number | undefined;
  const clear = (): void => {
    start = undefined;
    tip.hidden = true;
    pane.cursor.removeAttribute("d");
  };
  surface.onpointerleave = surface.onpointercancel = clear;
  surface.onpointerdown = (event) => {
    if (event.button) return;
    start = pixelOf(event);
    surface.setPointerCapture(event.pointerId);
  };
  surface.onpointermove = (event) => {
    const pixel = pixelOf(event);
    const i = nearest(pixel);
    const at = start === undefined ? interpolate(pane.x[i], periodNow() ?? pane.steps, pane.pixels) : pixel;
    pane.cursor.setAttribute("d", `M${at} ${top}v${height}H${start ?? at}v${-height}z`);
    tip.textContent = readout(pane, i);
    tip.hidden = false;
    const [whole, frame] = [tip.offsetParent ?? surface, surface].map((element) => element.getBoundingClientRect());
    const side = pixel > left + width / 2 ? -tip.offsetWidth - 14 : 14;
    tip.style.left = `${Math.max(0, event.clientX - whole.left + side)}px`;
    tip.style.top = `${frame.top - whole.top + 6}px`;
  };
  surface.onpointerup = (event) => {
    const ends = [start ?? pixelOf(event), pixelOf(event)];
    if (start !== undefined) clear();
    const [from, to] = ends.map((pixel) => pane.x[nearest(pixel)]).sort((a, b) => a - b);
    if (Math.abs(ends[0] - ends[1]) > 4 && from < to) zoom([from, to]);
  };
  surface.ondblclick = () => {
    zoom();
  };
}

/** Replaces the picture in `host` with an interactive one. If anything fails first, the picture stays. */
async function makeInteractive(host: HTMLElement): Promise<void> {
  const bytesOf = (text = ""): Blob => new Blob([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))]);
  const packed = bytesOf(host.dataset.swatlabZoom).stream().pipeThrough(new DecompressionStream("deflate"));
  delete host.dataset.swatlabZoom;
  const series = (await new Response(packed).json()) as ZoomSeries[];
  const source = await bytesOf(host.querySelector("img")?.src.split(",")[1]).text();
  const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  const panes = Array.from(svg.querySelectorAll<SVGGElement>("[data-frame]"), (group, p): Pane => {
    return {
      ...series[p],
      ...(JSON.parse(group.dataset.frame ?? "") as ZoomFrame),
      x: runningSums(series[p].strides),
      staticGroup: group.firstElementChild as SVGGElement,
      zoomed: add(group, "g", { class: "zoomed" }),
      cursor: add(group, "path", { fill: "#0002", stroke: "#555", "stroke-width": 0.8 }),
    };
  });
  const [sheet, tip, hint] = [0, 1, 2].map(() => document.createElement("div"));
  sheet.style.cssText =
    "position:relative;width:fit-content;background:#fff;color:#1a1a1a;font:12px/1.4 Arial,sans-serif;user-select:none";
  tip.style.cssText =
    "position:absolute;white-space:pre;pointer-events:none;background:#fffe;border:1px solid #888;padding:4px 8px";
  hint.style.cssText = "color:#555;padding:0 12px 6px";
  [tip.hidden, tip.role] = [true, "tooltip"];
  let period: Interval | undefined;
  const zoom = (to?: Interval): void => {
    period = to;
    hint.textContent = to
      ? `${to.map((step) => stepText(step, panes[0].dateLength)).join(" to ")}. Double-click for the whole period.`
      : "Point to read values. Drag to zoom.";
    for (const pane of panes) {
      const alike = panes.filter(({ name }) => name === pane.name);
      pane.staticGroup.style.display = to ? "none" : "";
      pane.zoomed.replaceChildren();
      if (to) drawZoomed(pane, to, yDomainOf(alike, to));
    }
  };
  for (const pane of panes) listen(pane, tip, () => period, zoom);
  zoom();
  sheet.append(svg, hint, tip);
  // A shadow root keeps the notebook's styles and its formula renderer away from the figure.
  host.attachShadow({ mode: "open" }).append(sheet);
}

/** The script that makes each hydrograph on its page interactive. */
export function zoomScript(): string {
  const parts = [
    add,
    interpolate,
    stepText,
    roundTicks,
    timeTicks,
    yDomainOf,
    runningSums,
    drawRain,
    drawZoomed,
    readout,
    listen,
    makeInteractive,
  ];
  const code = parts.join("\n").replace(/^\s*(\/\/.*\n\s*)?/gm, "");
  // esbuild wraps inner functions in calls of __name.
  return `(()=>{const __name=f=>f;${code}\ndocument.querySelectorAll("[data-swatlab-zoom]").forEach(${makeInteractive.name})})()`;
}
