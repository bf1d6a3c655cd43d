// Shows a wide table as its few main columns, with the others below.
import type { ColumnTable } from "arquero";
import { escapeMarkup, type MimeBundle } from "./bundle.js";
import { tableToHtml, tableToText, type TableOptions } from "./table-layout.js";

export interface MainColumns {
  /** Those that name a row. */
  readonly keys: readonly string[];
  readonly main: readonly string[];
  readonly others: readonly string[];
}

const COLUMNS_IN_BLOCK = 7;
/** Lines of at most 80 characters, which is the width of a terminal. */
const LINES = /\S.{0,79}(?= |$)|\S+/g;

/** The columns of `table` that are neither keys nor main. */
export function splitColumns(table: ColumnTable, keys: readonly string[], main: readonly string[]): MainColumns {
  return { keys, main, others: table.columnNames((name) => !keys.includes(name) && !main.includes(name)) };
}

/**
 * Undefined if any of the other columns is gone, since the user has then chosen the columns to see. Columns that were
 * added later count as main.
 */
export function mainColumnsBundle(
  table: ColumnTable,
  { keys, main, others }: MainColumns,
  options: TableOptions,
): MimeBundle | undefined {
  const names = table.columnNames();
  if (others.length === 0 || ![...keys, ...others].every((name) => names.includes(name))) return undefined;
  const first = [...new Set([...keys, ...main, ...names])].filter((n) => names.includes(n) && !others.includes(n));
  const shown = table.select(first);
  const [html, text] = [tableToHtml(shown, options), tableToText(shown, options)];
  if (table.numRows() === 0) return { "text/html": html, "text/plain": text };

  const count = Math.ceil(others.length / COLUMNS_IN_BLOCK);
  const size = Math.ceil(others.length / count);
  const blocks = Array.from({ length: count }, (_, i) => {
    const block = table.select([...keys, ...others.slice(i * size, (i + 1) * size)]);
    return `<div style="margin-top:8px">${tableToHtml(block, { rows: options.rows })}</div>`;
  });
  const example = [...keys, others[0]].map((name) => `"${name}"`).join(", ");
  const note = [
    `${others.length} more columns: ${others.join(", ")}.`,
    `Choose some with .select(${example}), or list all with .objects().`,
  ];
  const label = `Show ${others.length} more columns, such as ${others.slice(0, 3).join(", ")}`;
  const style = "display:list-item;cursor:pointer;opacity:0.75;font-size:0.9em;padding:4px 10px";
  return {
    "text/html": `${html}<details><summary style="${style}">${escapeMarkup(label)}</summary>${blocks.join("")}</details>`,
    "text/plain": [text, ...note.flatMap((line) => line.match(LINES) ?? [])].join("\n"),
  };
}
