import type { ColorScheme, ScaleOptions } from "@observablehq/plot";
import { messageOf, SwatlabError } from "../../util/errors.js";
import { quote } from "../../util/options.js";
import { formatNumber } from "./labels.js";
import { stack } from "./layout.js";
import { drawLegend, type SvgBlock } from "./legend.js";
import { loadPlot } from "./libraries.js";
import type { MapValue } from "./map-scene.js";
import { drawText, textHeight, wrap } from "./text.js";
import { COLOUR, FONT_SIZE } from "./theme.js";

export interface ColourOptions {
  /** The legend's heading. Default: the column's name. */
  readonly label?: string;
  /** One of Observable Plot's colour schemes. */
  readonly scheme?: ColorScheme;
  /** The numbers at the two ends of the scheme. Default: the least and the greatest. */
  readonly domain?: readonly [number, number] | readonly number[];
  readonly reverse?: boolean;
}

export interface Colouring {
  readonly label: string;
  colourOf(value: MapValue): string;
  legend(width: number): SvgBlock;
}

/** After Okabe and Ito, and Tol. They differ in lightness too, which colour-blind readers can see. */
const CLASSES = [
  COLOUR.lightBlue,
  COLOUR.vermilion,
  "#f0e442",
  "#332288",
  "#44aa99",
  "#661100",
  COLOUR.blue,
  "#e69f00",
];
const RAMP = { width: 260, height: 10, steps: 52, inset: 22 };

function scaleOf(color: ScaleOptions): (value: MapValue) => string {
  try {
    const scale = loadPlot().scale({ color });
    return (value) => String(scale.apply(value));
  } catch (error) {
    throw new SwatlabError(`The map cannot be coloured: ${messageOf(error)}. Give a scheme such as "viridis".`);
  }
}

/** Numbers get a ramp, and anything else a colour for each value. */
export function colouringOf(values: readonly MapValue[], column: string, options: ColourOptions): Colouring {
  const { label = column, scheme, reverse, domain } = options;
  if (typeof label !== "string") throw new SwatlabError(`label is ${quote(label)}. Give text.`);
  const headed = (key: SvgBlock, width: number): SvgBlock => {
    const lines = wrap(label, width, { bold: true });
    return stack([{ svg: drawText(lines, 0, 0, { bold: true }), height: textHeight(lines.length) - 4 }, key]);
  };
  const numbers = values.filter((value) => typeof value === "number");
  if (numbers.length < values.length) {
    if (domain) throw new SwatlabError(`domain is for numbers, but ${quote(column)} holds text. Leave it out.`);
    const names = [...new Set(values.map(String))].sort(new Intl.Collator("en", { numeric: true }).compare);
    const scale = scaleOf({
      type: "ordinal",
      domain: names,
      ...(scheme || names.length > CLASSES.length ? { scheme: scheme ?? "turbo" } : { range: CLASSES }),
      reverse,
    });
    const entries = names.map((name) => ({ label: name, colour: scale(name), shape: "area" as const }));
    return {
      label,
      colourOf: (value) => scale(String(value)),
      legend: (width) => headed(drawLegend(entries, width), width),
    };
  }
  const [min, max] = domain === undefined ? extentOf(numbers) : checkDomain(domain);
  const colourOf = scaleOf({ type: "linear", domain: [min, max], scheme: scheme ?? "viridis", reverse, clamp: true });
  const ends = [numbers.some((value) => value < min) ? "≤ " : "", "", numbers.some((value) => value > max) ? "≥ " : ""];
  const legend = (width: number): SvgBlock => {
    const length = Math.min(RAMP.width, width - 2 * RAMP.inset);
    const step = length / RAMP.steps;
    const cells = Array.from({ length: RAMP.steps }, (_, k) => {
      const fill = colourOf(min + ((max - min) * k) / (RAMP.steps - 1));
      return `<rect x="${RAMP.inset + k * step}" width="${length - k * step}" height="${RAMP.height}" fill="${fill}"/>`;
    });
    const ticks = ends.map((sign, k) => {
      const x = RAMP.inset + (length * k) / 2;
      const text = sign + formatNumber(min + ((max - min) * k) / 2);
      const tick = `<path d="M${x} 0v${RAMP.height + 3}" stroke="${COLOUR.ink}" stroke-width="0.8"/>`;
      return tick + drawText([text], x, RAMP.height + 4, { size: FONT_SIZE.tick, anchor: "middle" });
    });
    return headed({ svg: cells.join("") + ticks.join(""), height: RAMP.height + 12 }, width);
  };
  return { label, colourOf, legend };
}

function checkDomain(domain: unknown): readonly number[] {
  const pair = Array.isArray(domain) ? (domain as number[]) : [];
  if (pair.length === 2 && pair.every(Number.isFinite) && pair[0] < pair[1]) return pair;
  throw new SwatlabError(`domain is ${quote(domain)}. Give [least, greatest], such as [0, 1].`);
}

/** Widened to round numbers. */
function extentOf(numbers: readonly number[]): readonly number[] {
  const [min, max] = [Math.min(...numbers), Math.max(...numbers)];
  const room = min === max ? Math.abs(min) / 10 || 1 : 0;
  const { domain = [] } = loadPlot().scale({ x: { type: "linear", domain: [min - room, max + room], nice: 5 } });
  return [...(domain as Iterable<number>)];
}
