import { types } from "node:util";
import type { ColumnTable } from "arquero";
import { SwatlabError } from "../errors.js";
import { listOf, nearest, quote } from "../options.js";
import { DAY_MS } from "../time/calendar.js";

/** What a file can hold in one cell. */
export type CellValue = number | bigint | string | boolean | Date | null;

export interface TableColumn {
  readonly name: string;
  readonly cells: readonly CellValue[];
}

/** Which part of a table to take, in the words of Arquero's `toCSV`. */
export type ColumnSelection = Pick<
  NonNullable<Parameters<ColumnTable["toCSV"]>[0]>,
  "columns" | "format" | "limit" | "offset"
>;

/** By its methods, since the user's Arquero may be another copy than ours. */
export function isTable(value: unknown): value is ColumnTable {
  const table = value as Partial<ColumnTable> | null | undefined;
  return typeof table?.columnNames === "function" && typeof table.scan === "function";
}

export function checkTable(what: string, value: unknown): ColumnTable {
  if (isTable(value)) return value;
  const cure =
    typeof value === "function" ? "Call it, with ()." : "Arquero's from(rows) makes one of an array of rows.";
  throw new SwatlabError(`${what} must be a table, but is ${quote(value)}. ${cure}`);
}

/** The column of this name. */
export function checkColumn(table: ColumnTable, name: string): NonNullable<ReturnType<ColumnTable["column"]>> {
  const column = table.column(name);
  if (column) return column;
  const names = table.columnNames();
  if (typeof name !== "string") {
    throw new SwatlabError(
      `${quote(name)} is not the name of a column. Give one of these first: ${listOf(names, 40)}.`,
    );
  }
  const guess = names.length > 0 ? ` Did you mean ${quote(nearest(name, names))}? It has ${listOf(names, 40)}.` : "";
  throw new SwatlabError(`The table has no column ${quote(name)}.${guess}`);
}

function jsonValue(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  const list = ArrayBuffer.isView(value) || value instanceof Set || value instanceof Map;
  return list ? Array.from(value as Iterable<unknown>) : value;
}

function toCell(value: unknown): CellValue {
  if (types.isDate(value)) return Number.isNaN(value.getTime()) ? null : new Date(value);
  if (value === null || value === undefined) return null;
  if (["number", "bigint", "string", "boolean"].includes(typeof value)) return value as CellValue;
  return JSON.stringify(value, jsonValue) ?? quote(value);
}

/** A table as it is shown: filtered, and in its order. Lists and objects become JSON. */
export function columnsOf(table: ColumnTable, { columns, format, limit, offset }: ColumnSelection = {}): TableColumn[] {
  const names = typeof columns === "function" ? columns(table) : (columns ?? table.columnNames());
  const rows: number[] = [];
  table.scan((row) => rows.push(row as number), true, limit, offset);
  return names.map((name) => {
    const values = checkColumn(table, name);
    const change = format && Object.hasOwn(format, name) ? format[name] : (value: unknown) => value;
    return { name, cells: rows.map((row) => toCell(change(values.at(row)))) };
  });
}

export function countRows(columns: readonly TableColumn[]): number {
  return columns.at(0)?.cells.length ?? 0;
}

export function isGap(cell: CellValue): boolean {
  return cell === null || Number.isNaN(cell);
}

export function hasTimes({ cells }: TableColumn): boolean {
  return cells.some((cell) => cell instanceof Date && cell.getTime() % DAY_MS !== 0);
}

export function isoDate(date: Date, withTime: boolean): string {
  const iso = date.toISOString();
  return withTime ? iso.replace(".000Z", "Z") : iso.slice(0, iso.indexOf("T"));
}

/** Each cell as text, or null for a gap. All the dates of a column take one form. */
export function textsOf(column: TableColumn): (string | null)[] {
  const withTime = hasTimes(column);
  return column.cells.map((cell) => {
    if (isGap(cell)) return null;
    return cell instanceof Date ? isoDate(cell, withTime) : String(cell);
  });
}

type ColumnType = "number" | "bigint" | "boolean" | "date" | "string";

/** The one kind of a column's cells. A mixed column is text, and an empty one numbers. */
export function kindOf({ cells }: TableColumn): ColumnType {
  const kinds = new Set<ColumnType>();
  for (const cell of cells) if (!isGap(cell)) kinds.add(cell instanceof Date ? "date" : (typeof cell as ColumnType));
  return kinds.size > 1 ? "string" : ([...kinds].at(0) ?? "number");
}
