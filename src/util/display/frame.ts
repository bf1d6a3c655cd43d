import type { ColumnTable } from "arquero";
import type { Frame } from "../files/frames.js";
import { makeTable } from "./table.js";

/** A Danfo DataFrame or Series as a table, or undefined for any other value. It is told by shape, so Danfo is not loaded. */
export function tableOfDanfo(value: unknown): ColumnTable | undefined {
  const frame = (value ?? {}) as Frame & { readonly $isSeries?: unknown };
  if (typeof frame.$isSeries !== "boolean" || !Array.isArray(frame.values)) return undefined;
  const { columns, values, index = [], $isSeries } = frame;
  const table = new Map<string, readonly unknown[]>();
  // Danfo allows two columns of one name, and Arquero does not.
  const add = (name: string, cells: readonly unknown[]): unknown =>
    table.has(name) ? add(`${name} `, cells) : table.set(name, cells);
  // An index that only counts the rows says nothing.
  if (index.some((label, row) => label !== row)) add("index", index);
  columns.forEach((name: string | number, k) => {
    if ($isSeries) add(String(name) === "0" ? "value" : String(name), values);
    else
      add(
        String(name),
        values.map((row) => (row as unknown[])[k]),
      );
  });
  return makeTable(table);
}
