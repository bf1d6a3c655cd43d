import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { WebSocket } from "ws";
import { tempFolder } from "../support/folders.js";
import { CLI } from "../support/jupyter.js";
import { until } from "../support/waiting.js";

/** Starts `swatlab notebook` on a port of its own, with trusted outputs of its own. */
export async function startServer(path, { flags = ["--no-browser", "--port", "0"], env = {} } = {}) {
  const own = { JUPYTER_DATA_DIR: tempFolder(), SWATLAB_QUIET: "", SWATLAB_EXECUTABLE: "", ...env };
  const child = spawn(process.execPath, [CLI, "notebook", path, ...flags], { env: { ...process.env, ...own } });
  const ended = once(child, "exit");
  let printed = "";
  const address = await new Promise<URL>((resolve, reject) => {
    child.stderr.on("data", (text) => (printed += text));
    child.stdout.on("data", (text) => {
      const found = /(http:\S+)\n/.exec((printed += text));
      if (found) resolve(new URL(found[1]));
    });
    void ended.then(() => reject(new Error(printed)));
  });
  const stop = (signal: NodeJS.Signals = "SIGTERM") => (child.kill(signal), ended);
  return { ...clientOf(address), pid: child.pid, ended, stop, printed: () => printed };
}

/** Talks to the server that printed this address. */
export function clientOf(address: URL) {
  const token = address.searchParams.get("token");

  /** Sends the path exactly as it is given, which `fetch` would not. */
  async function send(method, path, body = undefined, headers: object = { Authorization: `token ${token}` }) {
    const sent = request({ host: "127.0.0.1", port: address.port, method, path, headers: { ...headers } });
    const [response] = await once(sent.end(body && JSON.stringify(body)), "response");
    const text = Buffer.concat(await response.toArray()).toString();
    const isJson = response.headers["content-type"] === "application/json";
    return { status: response.statusCode, headers: response.headers, text, body: isJson ? JSON.parse(text) : text };
  }

  /** Resolves to the socket, or to the status of its refusal. */
  function socket(path, headers: object = { Authorization: `token ${token}` }, onMessage = (_) => _) {
    const opened = new WebSocket(`ws://${address.host}${path}`, { headers: { ...headers } });
    opened.on("message", (data) => onMessage(JSON.parse(data.toString()))).on("error", () => undefined);
    return new Promise((resolve) => {
      opened.on("open", () => resolve(opened));
      opened.on("unexpected-response", (_, response) => resolve(response.statusCode));
    });
  }

  /** A notebook's kernel, as a page would connect to it. */
  async function connect(path) {
    const { id } = (await send("POST", "/api/sessions", { path })).body.kernel;
    const messages = [];
    const opened = await socket(`/api/kernels/${id}/channels`, undefined, (message) => messages.push(message));
    function run(cellId, code) {
      const header = { msg_id: randomUUID(), msg_type: "execute_request", session: "test" };
      opened.send(JSON.stringify({ channel: "shell", header, metadata: { cellId }, content: { code } }));
    }
    const printed = (pattern) => until(() => messages.map(({ content }) => pattern.exec(content.text)).find(Boolean));
    return { id, messages, run, printed, close: () => (opened.close(), once(opened, "close")) };
  }

  return { address, token, send, socket, connect };
}

export const codeCell = (id, source, more = {}) => ({
  id,
  cell_type: "code",
  source,
  metadata: {},
  execution_count: null,
  outputs: [],
  ...more,
});
export const textCell = (id, source) => ({ id, cell_type: "markdown", source, metadata: {} });
export const htmlOutput = (html) => ({ output_type: "display_data", metadata: {}, data: { "text/html": html } });

export function notebookOf(cells, metadata = {}) {
  const kernelspec = { name: "swatlab", display_name: "swatlab", language: "typescript" };
  return { cells, metadata: { kernelspec, ...metadata }, nbformat: 4, nbformat_minor: 5 };
}

export const writeCells = (file, cells, metadata = {}) =>
  writeFileSync(file, JSON.stringify(notebookOf(cells, metadata)));
export const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));
export const sourcesIn = (file) => readJson(file).cells.map(({ source }) => [source].flat().join(""));
