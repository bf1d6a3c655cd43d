import { orNothing } from "../../util/errors.js";
import type { FigureOptions } from "./data.js";
import { Figure } from "./figure.js";
import { drawGrid, type Grid } from "./grid.js";
import { type SvgBlock, drawLegend, type LegendEntry } from "./legend.js";
import { applyOptions, type Panel, measurePanel, type PanelView } from "./panel.js";
import { PAGE_HEIGHT, pixelSize } from "./print.js";
import { drawText, escapeText, textHeight, type TextStyle, wrap } from "./text.js";
import { COLOUR, FONT_FAMILY, FONT_SIZE } from "./theme.js";

/** A figure's default layout, before the user's options. */
export interface FigureLayout extends Grid {
  /** What the figure shows, for screen readers. */
  readonly description: string;
  readonly width: number;
  readonly panels: readonly Panel[];
  /** The legend, and what a reader must be told below the panels. Both may depend on what the axes show. */
  explain(views: readonly PanelView[]): { legend: readonly Maybe<LegendEntry>[]; notes?: readonly Maybe<string>[] };
  /** What differs on paper at a width in pixels, if the usual choice of columns and heights does not suit. */
  inPrint?(width: number): Partial<FigureLayout>;
}

type Maybe<T> = T | false;

export const PADDING = 12;
/** In pixels, which make 9 points. */
const PRINT_TITLE = 14;
const GAP = 8;
const AXIS_ROOM = 70;
const SMALL_PRINT: TextStyle = { size: FONT_SIZE.tick, colour: COLOUR.quiet };

/** Stacks title, legend, panels and notes in one SVG. The options have passed `checkFigureOptions`. */
export function composeFigure(layout: FigureLayout, options: FigureOptions): Figure {
  return new Figure(drawFigure(layout, options), { redraw: (width) => drawInPrint(layout, options, width) });
}

/** Fewer and lower panels in a narrow figure, and lower ones again if it would not fit on a page. */
function drawInPrint(layout: FigureLayout, options: FigureOptions, wanted: number): string {
  const { sharedY, frameHeight } = layout;
  const panels = layout.panels.map((panel) => ({ ...panel, needsTwoTicks: true }));
  const own = layout.inPrint?.(wanted) ?? {};
  const width = own.width ?? wanted;
  const fitting = Math.min(layout.columns, columnsFor(panels.length, width, sharedY ? 165 : 240));
  const columns = options.columns ?? own.columns ?? fitting;
  const draw = (changes: Partial<FigureLayout>, height?: number): string =>
    drawFigure({ ...layout, panels, columns, ...own, ...changes }, { ...options, width, height }, PRINT_TITLE);
  const inProportion = options.height && Math.round((options.height * width) / (options.width ?? layout.width));
  const given = inProportion && orNothing(() => draw({}, inProportion));
  if (given) return given;
  if (own.frameHeight) return draw({});
  if (frameHeight === "square") {
    const svg = draw({});
    if (pixelSize(svg).height <= PAGE_HEIGHT || own.columns) return svg;
    return panels.length <= 4 * columns ? draw({}, PAGE_HEIGHT) : draw({ columns: columns + 1 });
  }
  const lowest = panels.some(({ headroom }) => headroom) ? 120 : 60;
  const usual = Math.max(
    lowest,
    Math.min(frameHeight, Math.round(((panels.length > 1 ? 0.45 : 0.55) * width) / Math.sqrt(columns))),
  );
  const svg = draw({ frameHeight: usual });
  const excess = Math.ceil((pixelSize(svg).height - PAGE_HEIGHT) / Math.ceil(panels.length / columns));
  return excess > 0 ? draw({ frameHeight: Math.max(lowest, usual - excess) }) : svg;
}

function drawFigure(layout: FigureLayout, options: FigureOptions, titleSize?: number): string {
  const width = options.width ?? layout.width;
  const inner = width - 2 * PADDING;
  const columns = Math.max(1, Math.min(options.columns ?? layout.columns, layout.panels.length));
  const frameWidth = Math.max(AXIS_ROOM, inner / columns - AXIS_ROOM);
  const frameHeight = options.height ?? (layout.frameHeight === "square" ? frameWidth : layout.frameHeight);
  const measured = layout.panels.map((panel) =>
    measurePanel(applyOptions(panel, options), frameWidth, frameHeight, options),
  );
  const { legend, notes } = layout.explain(measured.map(({ view }) => view));
  const page: FigurePage = {
    description: layout.description,
    width,
    legend: measured.length ? [...legend, ...measured[0].legend] : [],
    notes,
    body: (height) =>
      measured.length ? drawGrid(measured, { ...layout, columns }, { width: inner, height }, options) : undefined,
  };
  return drawPage(page, options, titleSize);
}

/** A drawing with its title, legend and notes. */
export interface FigurePage {
  readonly description: string;
  readonly width: number;
  readonly legend: readonly Maybe<LegendEntry>[];
  readonly notes?: readonly Maybe<string>[];
  /** Gets the height that is left, if the user has set the figure's. */
  body(height: number | undefined): SvgBlock | undefined;
}

/** A figure without panels. `pageAt` gets the width in print, or none for the screen. */
export function composePage(pageAt: (width?: number) => FigurePage, options: FigureOptions): Figure {
  return new Figure(drawPage(pageAt(), options), { redraw: (width) => drawPage(pageAt(width), options, PRINT_TITLE) });
}

function drawPage(page: FigurePage, options: FigureOptions, titleSize: number = FONT_SIZE.title): string {
  const { width, legend, notes = [] } = page;
  const inner = width - 2 * PADDING;
  const paragraph = (text: string | null | undefined, style: TextStyle = {}): SvgBlock => {
    const lines = wrap(text, inner, style);
    return { svg: drawText(lines, 0, 0, style), height: textHeight(lines.length, style) };
  };
  const head = [
    paragraph(options.title, { size: titleSize, bold: true }),
    paragraph(options.subtitle, { colour: COLOUR.quiet }),
    drawLegend(
      legend.flatMap((entry) => entry || []),
      inner,
    ),
  ];
  const foot = [paragraph(notes.filter(Boolean).join(" "), SMALL_PRINT), paragraph(options.caption)];
  const room = options.height && options.height - 2 * PADDING - stack([...head, ...foot]).height;
  const body = page.body(room) ?? paragraph("Nothing to plot.");
  const content = stack([...head, body, ...foot]);
  const height = options.height ?? content.height - GAP + 2 * PADDING;

  const label = escapeText(options.ariaLabel ?? options.title ?? page.description);
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" ` +
    `height="${height}" viewBox="0 0 ${width} ${height}" role="img" aria-label="${label}" ` +
    `font-family="${FONT_FAMILY}" color="${COLOUR.ink}" fill="currentColor" style="max-width:100%;height:auto">\n` +
    (options.ariaDescription ? `<desc>${escapeText(options.ariaDescription)}</desc>` : "") +
    `<rect width="${width}" height="${height}" fill="white"/>\n` +
    `<g transform="translate(${PADDING},${PADDING})">\n${content.svg}</g>\n</svg>\n`
  );
}

/** As many columns as fit, then as few as fill the same number of rows, so that the last row is not nearly empty. */
export function columnsFor(panels: number, width: number, panelWidth: number): number {
  const rows = Math.ceil(panels / Math.max(1, Math.floor(width / panelWidth)));
  return rows ? Math.ceil(panels / rows) : 1;
}

/** Blocks one below another, each followed by a gap. */
export function stack(blocks: readonly SvgBlock[]): SvgBlock {
  let [svg, height] = ["", 0];
  for (const block of blocks) {
    if (block.height === 0) continue;
    svg += `<g transform="translate(0,${height})">${block.svg}</g>\n`;
    height += block.height + GAP;
  }
  return { svg, height };
}
