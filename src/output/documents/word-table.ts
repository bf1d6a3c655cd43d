import { escapeText, textWidth } from "../plots/text.js";
import { rowsOf, type PrintedColumn } from "./document.js";
import { CELL_MARGIN, TEXT_WIDTH } from "./word-parts.js";

/** In points. A table takes the first at which its words fit. */
const SIZES = [9, 8, 7];
/** In ems. A longer word, such as a hash, may break anywhere. */
const LONG_WORD = 14;
/** A table of up to this many rows is never split between pages. */
const KEPT_TOGETHER = 25;

export const run = (text: string, format = ""): string =>
  `<w:r>${format && `<w:rPr>${format}</w:rPr>`}<w:t xml:space="preserve">${escapeText(text)}</w:t></w:r>`;

export const styled = (style: string, content: string, format = ""): string =>
  `<w:p><w:pPr><w:pStyle w:val="${style}"/>${format}</w:pPr>${content}</w:p>`;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Each column gets room for its longest word. What is left goes to those whose cells would wrap. */
function fitColumns(columns: readonly PrintedColumn[]): { size: number; widths: number[] } {
  // A little more than the text needs, so that no number breaks where a wider font stands in.
  const ems = (split: (text: string) => string[]): number[] =>
    columns.map(({ heading, cells }) =>
      Math.max(
        ...split(heading).map((part) => textWidth(part, { size: 1.05, bold: true })),
        cells.flatMap(split).reduce((most, part) => Math.max(most, textWidth(part, { size: 1.05 })), 0),
      ),
    );
  const [words, lines] = [
    ems((text) => text.split(" ")).map((width) => Math.min(width, LONG_WORD)),
    ems((text) => [text]),
  ];
  const at = (size: number, widths: readonly number[]): number[] =>
    widths.map((width) => 20 * size * width + 2 * CELL_MARGIN);
  const size = SIZES.find((points) => sum(at(points, words)) <= TEXT_WIDTH) ?? Math.min(...SIZES);
  const [least, most] = [at(size, words), at(size, lines)];
  const share = Math.max(0, Math.min(1, (TEXT_WIDTH - sum(least)) / (sum(most) - sum(least) || 1)));
  const widths = least.map((width, c) => width + share * (most[c] - width));
  return { size, widths: widths.map((width) => Math.floor((width * TEXT_WIDTH) / sum(widths))) };
}

/** As wide as the text, with its headings repeated on each page. */
export function wordTable(columns: readonly PrintedColumn[]): string {
  const { size, widths } = fitColumns(columns);
  const font = size === SIZES[0] ? "" : `<w:sz w:val="${2 * size}"/>`;
  const all = [columns.map(({ heading }) => heading), ...rowsOf(columns)];
  const rows = all.map((texts, r) => {
    const staysWithNext = r === 0 || (all.length <= KEPT_TOGETHER + 1 && r < all.length - 1);
    const cells = texts.map((text, c) => {
      const format = (staysWithNext ? "<w:keepNext/>" : "") + (columns[c].numeric ? '<w:jc w:val="right"/>' : "");
      return `<w:tc><w:tcPr><w:tcW w:w="${widths[c]}" w:type="dxa"/></w:tcPr>${styled("TableText", run(text, font), format)}</w:tc>`;
    });
    return `<w:tr><w:trPr><w:cantSplit/>${r === 0 ? "<w:tblHeader/>" : ""}</w:trPr>${cells.join("")}</w:tr>`;
  });
  return (
    `<w:tbl><w:tblPr><w:tblStyle w:val="Ruled"/><w:tblW w:w="${sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>` +
    `<w:tblLook w:val="0020" w:firstRow="1"/></w:tblPr>` +
    `<w:tblGrid>${widths.map((width) => `<w:gridCol w:w="${width}"/>`).join("")}</w:tblGrid>${rows.join("")}</w:tbl>` +
    // A table has no space of its own below it.
    styled("TableText", "")
  );
}
