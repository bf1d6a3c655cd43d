// A notebook as one HTML page that needs no other file.
import { extname, parse, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { Marked, type TokenizerAndRendererExtension } from "marked";
import { escapeMarkup } from "../src/util/display/bundle.js";
import { notice } from "../src/util/display/notice.js";
import type { Page } from "../src/output/documents/page.js";
import { joined, type Cell, type Data, type NotebookFile, type Output } from "./notebook-file.js";
import { readFile } from "../src/util/files/disk.js";

const STYLE = `<style>
pre { font-size: 13px; line-height: 1.4; margin: 0; overflow-x: auto }
.code { display: flex; gap: 12px; margin: 18px 0 10px; padding: 10px 12px; background: #f4f5f7; border-radius: 4px }
.count { font: 13px/1.4 monospace; color: #666 }
.output { margin: 10px 0; overflow-x: auto }
.output figure { margin: 0 12px }
.stderr, .error { padding: 8px 12px; white-space: pre-wrap; background: #fdf6e3 }
.error { background: #fde8e6 }
.text table { border-collapse: collapse }
.text th, .text td { padding: 3px 10px; border-bottom: 1px solid #ddd }
</style>`;

interface PageOptions {
  /** The file of a picture that the notebook names. It may throw to refuse one. */
  readonly locate?: (name: string) => string;
  /** A formula as HTML. Without this, TeX stays as it is written. */
  readonly formula?: (tex: string, isDisplayed: boolean) => string;
}

type Place = PageOptions & { readonly folder: string };

const FORMULA = /^(?:\$\$(.+?)\$\$|(\\begin\{([a-z]+\*?)\}.+?\\end\{\3\})|\$((?:\\.|[^$\\\n])+)\$)/s;

function formulas(render: NonNullable<PageOptions["formula"]>): TokenizerAndRendererExtension {
  return {
    name: "formula",
    level: "inline",
    start: (text) => text.search(/\$|\\begin\{/),
    tokenizer(text) {
      const [raw, block, environment, , inline]: (string | undefined)[] = FORMULA.exec(text) ?? [];
      if (raw === undefined) return undefined;
      return { type: "formula", raw, html: render(block ?? environment ?? inline ?? "", inline === undefined) };
    },
    renderer: ({ html }) => html as string,
  };
}

const pre = (text: string, kind = ""): string =>
  `<pre class="${kind}">\n${escapeMarkup(stripVTControlCharacters(text))}</pre>`;

/** Jupyter keeps an SVG as text, and other pictures in base 64. */
function pictureIn(data: Data = {}): string | undefined {
  const type = Object.keys(data).find((name) => /^image\/[\w+]+$/.test(name));
  if (type === undefined) return undefined;
  const content = Buffer.from(joined(data[type] ?? ""), type === "image/svg+xml" ? "utf8" : "base64");
  return `data:${type};base64,${content.toString("base64")}`;
}

function embedded(source: string, { folder, locate }: Place, { attachments }: Partial<Cell>): string {
  if (/^(https?:|data:|\/\/)/i.test(source)) return source;
  try {
    const name = decodeURIComponent(source).replaceAll("&amp;", "&");
    const attached = pictureIn(attachments?.[name.replace(/^attachment:/, "")]);
    if (attached !== undefined) return attached;
    const type = extname(name).slice(1).toLowerCase().replace("svg", "svg+xml").replace("jpg", "jpeg");
    if (!/^(png|jpeg|gif|webp|svg\+xml)$/.test(type)) throw new Error("not a picture");
    return `data:image/${type};base64,${readFile(locate?.(name) ?? resolve(folder, name)).toString("base64")}`;
  } catch {
    notice(`The picture ${source} cannot be read, so the page lacks it. Check its path from ${folder}.`);
    return source;
  }
}

function markdown(text: string, place: Place, cell: Partial<Cell> = {}): string {
  const html = new Marked({ extensions: place.formula ? [formulas(place.formula)] : [] })
    .parse(text, { async: false })
    .replace(
      /(<img\b[^>]*?\ssrc=)(["'])(.*?)\2/gi,
      (_, start: string, mark: string, source: string) => start + mark + embedded(source, place, cell) + mark,
    );
  return `<div class="text">${html}</div>`;
}

function outputHtml(output: Output, place: Place): string {
  if (output.output_type === "stream") return pre(joined(output.text), output.name);
  if (output.output_type === "error") return pre(output.traceback.join("\n"), "error");
  const { "text/html": html, "text/markdown": marked, "text/plain": plain = "" } = output.data;
  if (html !== undefined) return joined(html);
  const picture = pictureIn(output.data);
  if (picture !== undefined) return `<img src="${picture}" alt="${escapeMarkup(joined(plain))}">`;
  return marked === undefined ? pre(joined(plain)) : markdown(joined(marked), place);
}

function cellHtml(cell: Cell, place: Place): string {
  const source = joined(cell.source);
  if (source.trim() === "") return "";
  if (cell.cell_type === "markdown") return markdown(source, place, cell);
  if (cell.cell_type !== "code") return pre(source);
  return [
    `<div class="code"><span class="count">[${cell.execution_count ?? "&nbsp;"}]</span>${pre(source)}</div>`,
    ...(cell.outputs ?? []).map((output) => `<div class="output">${outputHtml(output, place)}</div>`),
  ].join("\n");
}

/** The title is the heading with which the notebook begins, or else the name of its file. */
export function notebookPage({ cells }: NotebookFile, file: string, options: PageOptions = {}): Page {
  const { dir, name } = parse(file);
  const first = cells.at(0);
  const heading = first?.cell_type === "markdown" ? /^\s*# +([^\r\n]+)(.*)$/s.exec(joined(first.source)) : null;
  const shown = first && heading ? [{ ...first, source: heading[2] }, ...cells.slice(1)] : cells;
  const title = heading?.[1].replace(/[`*]/g, "") ?? name;
  return { title, lead: [STYLE, ...shown.map((cell) => cellHtml(cell, { ...options, folder: dir }))], sections: [] };
}
