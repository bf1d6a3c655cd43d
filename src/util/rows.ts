import { SwatlabError } from "./errors.js";
import { quote } from "./options.js";

/** An Arquero table, or its rows. */
export type Rows = { objects(): object[] } | readonly object[];

export type Row = Readonly<Record<string, unknown>>;

export function readRows(what: string, data: unknown): Row[] {
  const table = data as { objects?: () => unknown } | null | undefined;
  const rows = typeof table?.objects === "function" ? table.objects() : data;
  if (!Array.isArray(rows) || rows.some((row) => typeof row !== "object" || row === null)) {
    throw new SwatlabError(`${what} is ${quote(data)}. Give a table, or an array of rows.`);
  }
  if (rows.length === 0) throw new SwatlabError(`${what} has no rows. Give at least one.`);
  return rows as Row[];
}

/** The row's own spelling of the first of these lower-case names that it has. */
export function findColumn(row: Row, names: readonly string[]): string | undefined {
  const columns = Object.keys(row);
  return names.map((name) => columns.find((column) => column.trim().toLowerCase() === name)).find(Boolean);
}

/** Text that holds a number becomes that number, and all else stays. */
export function asNumber(value: unknown): unknown {
  return typeof value === "string" && value.trim() !== "" && Number.isFinite(Number(value)) ? Number(value) : value;
}
