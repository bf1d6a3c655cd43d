// All that the server gives a browser to show, each with the limits under which it may run.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { extname, join, posix } from "node:path";
import type { NotebookFile } from "../../kernel-helpers/notebook-file.js";
import { notebookPage } from "../../kernel-helpers/notebook-page.js";
import { htmlOf } from "../../src/output/documents/page.js";
import { escapeMarkup } from "../../src/util/display/bundle.js";
import { PAGE_FOLDER, SWATLAB_FOLDER, VERSION } from "../../src/util/package-info.js";
import type { Contents } from "./contents.js";
import { Folder } from "./folder.js";
import { formula } from "./formula.js";
import { HttpError, type Reply } from "./http.js";
import { parseNotebook } from "./notebooks.js";

const HTML = "text/html; charset=utf-8";
/** Of the user's files. Scripts and styles are not among them, so that no page can load one. */
const FILE_TYPES: Partial<Record<string, string>> = {
  ".html": HTML,
  ".htm": HTML,
  ".pdf": "application/pdf",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
};
const OWN_TYPES: typeof FILE_TYPES = { ".js": "text/javascript", ".css": "text/css", ".json": "application/json" };

/** Trusted outputs run inline scripts, and JupyterLab compiles its schemas. Nothing loads from another host. */
const APP_POLICY =
  "default-src 'self' data: blob:; script-src 'self' 'unsafe-inline' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; " +
  "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
const STILL_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data: blob:; font-src data:";
/** In a sandbox, a report's own scripts work but belong to no origin, and so cannot reach the server. */
const FILE_POLICY = `sandbox allow-scripts; ${STILL_POLICY}; script-src 'unsafe-inline'; frame-ancestors 'self'`;

function reply(body: string | Buffer, type: string, policy: string, more: object = {}): Reply {
  return { status: 200, headers: { "Content-Type": type, "Content-Security-Policy": policy, ...more }, body };
}

function attachment(name: string): object {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return { "Content-Disposition": `attachment; filename*=UTF-8''${encoded}` };
}

export function appPage(folder: Folder): Reply {
  const names = { appName: "swatlab", appVersion: VERSION, baseUrl: "/", themesUrl: "static/themes" };
  // To a server of this version, JupyterLab uploads a file in one piece.
  const config = { ...names, folder: folder.id, mode: "multiple-document", notebookVersion: "[5, 0, 0]" };
  const page = readFileSync(join(PAGE_FOLDER, "index.html"), "utf8").replace("{}", JSON.stringify(config));
  return reply(page, HTML, APP_POLICY);
}

export function builtFile(path: string): Reply {
  const type = OWN_TYPES[extname(path)] ?? FILE_TYPES[extname(path)] ?? "text/plain; charset=utf-8";
  return reply(readFileSync(new Folder(PAGE_FOLDER).locate(path)), type, STILL_POLICY);
}

export function messagePage(status: number, text: string): Reply {
  const page = htmlOf({ title: "swatlab", lead: [`<p>${escapeMarkup(text)}</p>`], sections: [] });
  return { ...reply(page, HTML, STILL_POLICY), status };
}

export function userFile(contents: Contents, path: string): Reply {
  const [bytes, type] = [contents.bytes(path), FILE_TYPES[extname(path).toLowerCase()]];
  if (!type) return reply(bytes, "application/octet-stream", FILE_POLICY, attachment(posix.basename(path)));
  // A browser's PDF viewer has an origin of its own, and does not start in a sandbox.
  return reply(bytes, type, type === "application/pdf" ? "frame-ancestors 'self'" : FILE_POLICY);
}

/** The page will be opened from a disk, so it carries its own policy: only the scripts of trusted outputs run. */
export function exportedPage(contents: Contents, path: string): Reply {
  const { folder, trust } = contents;
  const notebook = parseNotebook(contents.bytes(path), path) as NotebookFile;
  const locate = (name: string): string => folder.locate(posix.join(posix.dirname(path), name));
  const scripts = notebook.cells
    .flatMap(({ outputs = [] }) => (trust.has(outputs) ? outputs : []))
    .flatMap((output) => ("data" in output ? [[output.data["text/html"] ?? ""].flat().join("")] : []))
    .flatMap((html) => Array.from(html.matchAll(/<script\b[^>]*>(.*?)<\/script>/gis), ([, code]) => code))
    .map((code) => `'sha256-${createHash("sha256").update(code.replace(/\r\n?/g, "\n")).digest("base64")}'`);
  const policy = `script-src ${[...new Set(scripts)].join(" ") || "'none'"}; object-src 'none'; frame-src 'none'`;
  const page = htmlOf(notebookPage(notebook, folder.locate(path), { locate, formula })).replace(
    "<title>",
    `<meta http-equiv="Content-Security-Policy" content="${policy}"><title>`,
  );
  return reply(page, HTML, FILE_POLICY, attachment(`${posix.parse(path).name}.html`));
}

/** A page of the manual that comes with swatlab. */
export function manualPage(path: string): Reply {
  const file = /^(README|docs\/.*|data\/demo\/README)\.md$/.test(path) && new Folder(SWATLAB_FOLDER).locate(path);
  if (!file || !existsSync(file)) throw new HttpError(404, "The manual has no such page.");
  const cells = [{ cell_type: "markdown", source: readFileSync(file, "utf8") }];
  const page = htmlOf(notebookPage({ cells, nbformat: 4, nbformat_minor: 5 }, file, { formula }));
  const anchorOf = (heading: string): string =>
    heading
      .toLowerCase()
      .replace(/<[^>]*>|&[^;]*;|[^\w -]/g, "")
      .replaceAll(" ", "-");
  const linked = page.replace(/<(h[2-4])>(.*?)<\//g, (_, tag: string, text: string) => {
    return `<${tag} id="${anchorOf(text)}">${text}</`;
  });
  return reply(linked, HTML, STILL_POLICY);
}
