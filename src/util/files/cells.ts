/** Files hold text and numbers. Tables in memory may hold dates and anything else. */
export type RawCell = unknown;

export interface TableRow {
  readonly cells: readonly RawCell[];
  /** The line of a text file, or the row of a sheet, from 1. */
  readonly line: number;
  readonly isComment?: boolean;
}

/** All of a user's table that is not blank: titles, comments, headers and data. */
export interface UserTable {
  readonly file: string;
  readonly rows: readonly TableRow[];
  readonly delimiter?: string;
  /** Present if `rows` is only a sample, with the first and last rows of a long file. */
  readonly allRows?: () => Iterable<TableRow>;
}

export function textOf(cell: RawCell): string {
  if (typeof cell === "string") return cell.trim();
  return typeof cell === "number" || typeof cell === "bigint" ? String(cell) : "";
}

export const textOfRow = ({ cells }: TableRow): string => cells.map(textOf).join(" ").trim();

export function isEmpty(cell: RawCell): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

/** For comparing names: lower case, without accents, and with ³ as 3. */
export function plain(cell: RawCell): string {
  return textOf(cell).slice(0, 300).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/\s+/g, " ");
}

/** At most `most` items, spread from the first to the last. */
export function sampleOf<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / (most - 1))]);
}

export function mostly<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return items.length > 0 && items.filter(test).length * 2 >= items.length;
}
