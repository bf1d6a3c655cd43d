import type { ColumnTable } from "arquero";
import { checkNumber, checkOptions } from "../options.js";
import { escapeMarkup } from "./bundle.js";
import { formatColumn } from "./cells.js";

export interface TableOptions {
  readonly caption?: string;
  /** A sentence below the table. */
  readonly note?: string;
  /** The most rows to show; a longer table shows its first and last. By default 20, or all of up to 60 rows. */
  readonly rows?: number;
}

interface ShownColumn {
  readonly numeric: boolean;
  /** The heading, then the cells. */
  readonly texts: readonly string[];
}

interface ShownTable {
  readonly columns: readonly ShownColumn[];
  readonly note?: string;
}

// A table with one row for each parameter should show whole.
const SHOWN_WHOLE = 60;
const SHOWN_OF_LONG = 20;

function layOut(table: ColumnTable, options: TableOptions): ShownTable {
  checkOptions("a table's display", options, ["caption", "note", "rows"]);
  const order = table.indices();
  const count = order.length;
  const most = options.rows ?? (count <= SHOWN_WHOLE ? SHOWN_WHOLE : SHOWN_OF_LONG);
  if (most !== Infinity) checkNumber("rows", most, { min: 1, whole: true });
  const cut = count > most;
  const head = Math.ceil(most / 2);
  const rows = cut ? [...order.subarray(0, head), ...order.subarray(count - (most - head))] : [...order];

  const columns = table.columnNames().map((name) => {
    const column = table.column(name);
    const values = rows.map((row): unknown => column?.at(row));
    const cells = formatColumn(values);
    if (cut) cells.splice(head, 0, "…");
    const numeric = values.some((value) => typeof value === "number" || typeof value === "bigint");
    return { numeric, texts: [name, ...cells] };
  });
  const size = cut ? `${count.toLocaleString("en-US")} rows, ${most} shown` : count === 0 && "no rows";
  return { columns, note: [size, options.note].filter(Boolean).join(". ") };
}

function linesOf(columns: readonly ShownColumn[], write: (text: string, column: number) => string): string[][] {
  return (columns.at(0)?.texts ?? []).map((_, line) => columns.map(({ texts }, column) => write(texts[line], column)));
}

// Styles are inline, since viewers strip style sheets, and name no text colour, so that any theme suits.
const TABLE_STYLE =
  "border-collapse:collapse;table-layout:auto;margin:0;color:inherit;font-variant-numeric:tabular-nums";
const CAPTION_STYLE = "caption-side:top;text-align:left;font-weight:600;color:inherit;padding:4px 10px";

export function tableToHtml(table: ColumnTable, options: TableOptions = {}): string {
  const { columns, note } = layOut(table, options);
  const [headings = [], ...rows] = linesOf(columns, (text) => text);
  const row = (tag: string, texts: string[], rule: string): string => {
    const cells = texts.map((text, column) => {
      const wrap = text.length > 40 ? "min-width:20em" : "white-space:nowrap";
      const align = columns[column].numeric ? "right" : "left";
      return `<${tag} style="text-align:${align};padding:3px 10px;${wrap}">${escapeMarkup(text)}</${tag}>`;
    });
    return `<tr style="border-bottom:1px solid ${rule}">${cells.join("")}</tr>`;
  };
  return [
    // The classes keep MathJax from reading a pair of dollar signs as a formula.
    `<div class="tex2jax_ignore mathjax_ignore" style="overflow-x:auto"><table style="${TABLE_STYLE}">`,
    options.caption ? `<caption style="${CAPTION_STYLE}">${escapeMarkup(options.caption)}</caption>` : "",
    `<thead>${row("th", headings, "#888")}</thead>`,
    `<tbody>${rows.map((texts) => row("td", texts, "rgba(128,128,128,0.2)")).join("\n")}</tbody></table>`,
    note ? `<div style="opacity:0.75;font-size:0.9em;padding:4px 10px">${escapeMarkup(note)}</div>` : "",
    "</div>",
  ].join("");
}

/** Control characters in a user's text would break the alignment, or act as terminal escape codes. */
function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ").normalize();
}

export function tableToText(table: ColumnTable, options: TableOptions = {}): string {
  const { columns, note } = layOut(table, options);
  const widths = columns.map(({ texts }) => texts.reduce((most, text) => Math.max(most, printable(text).length), 0));
  const lines = linesOf(columns, (text, column) =>
    columns[column].numeric ? printable(text).padStart(widths[column]) : printable(text).padEnd(widths[column]),
  );
  if (columns.length > 0)
    lines.splice(
      1,
      0,
      widths.map((width) => "-".repeat(width)),
    );
  return [
    ...(options.caption ? [printable(options.caption)] : []),
    ...lines.map((cells) => cells.join("  ").trimEnd()),
    ...(note ? [note] : []),
  ].join("\n");
}
