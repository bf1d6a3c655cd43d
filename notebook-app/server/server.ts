// The server of `swatlab notebook`: the page, one folder's files, and a kernel for each notebook.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import { codeOf, messageOf, SwatlabError } from "../../src/util/errors.js";
import { PAGE_FOLDER } from "../../src/util/package-info.js";
import { FOLDER_HEADER } from "../common.js";
import { Access } from "./access.js";
import { Contents } from "./contents.js";
import { Folder } from "./folder.js";
import { failure, HttpError, json, readBody, type Reply } from "./http.js";
import { appPage, messagePage } from "./pages.js";
import { router } from "./routes.js";
import { Sessions } from "./sessions.js";
import { Trust } from "./trust.js";

const HOST = "127.0.0.1";
const PORTS_TRIED = 20;
const APP_PATH = /^\/(notebooks\/.*)?$/;

const OTHER_FOLDER = "swatlab now works in another folder. Stop it, and start it in the folder of this tab.";

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "sandbox; default-src 'none'",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  // Not "no-referrer", with which a browser may hide the Origin of the page's own requests.
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

/** The path is left as it was sent, so that one with ".." is refused and not shortened. */
function addressOf({ url = "" }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path, ...query] = url.split("?");
  return { path, query: new URLSearchParams(query.join("?")) };
}

export class NotebookServer {
  readonly sessions: Sessions;
  /** Resolves when it has stopped, and its kernels have ended. */
  readonly stopped: Promise<unknown>;
  private readonly access = new Access();
  private readonly folder: Folder;
  private readonly http: Server;
  private readonly sockets = new WebSocketServer({ noServer: true, handleProtocols: () => false });
  private readonly route: ReturnType<typeof router>;
  private isStopping = false;

  constructor(folder: string) {
    if (!existsSync(join(PAGE_FOLDER, "index.html"))) {
      throw new SwatlabError('The notebook\'s page is missing. Install swatlab again, or in a clone "npm run build".');
    }
    this.folder = new Folder(folder);
    const contents = new Contents(this.folder, new Trust());
    this.sessions = new Sessions(contents);
    this.route = router(contents, this.sessions, () => void this.stop());
    this.http = createServer((request, response) => {
      void this.answer(request).then(({ status, headers, body }) => {
        response.writeHead(status, { ...HEADERS, ...headers }).end(body);
      });
    }).on("upgrade", this.upgrade.bind(this));
    this.stopped = new Promise((resolve) => this.http.on("close", resolve));
  }

  /** Takes the first free port from `port` on, or else any. */
  async listen(port: number): Promise<void> {
    const next = Array.from({ length: PORTS_TRIED }, (_, i) => port + i).filter((one) => port > 0 && one < 65536);
    for (const candidate of [...next, 0]) {
      try {
        await once(this.http.listen(candidate, HOST), "listening");
        return;
      } catch (error) {
        // Windows gives EACCES for the ports that it reserves.
        if (candidate > 0 && ["EADDRINUSE", "EACCES"].includes(codeOf(error) ?? "")) continue;
        throw new SwatlabError(`The notebook cannot listen on ${HOST} (${messageOf(error)}). Check the firewall.`);
      }
    }
  }

  /** With the token, and with the notebook to open. */
  address(name?: string): string {
    const { port } = this.http.address() as AddressInfo;
    const path = name === undefined ? "" : `notebooks/${encodeURIComponent(name)}`;
    return `http://${HOST}:${port}/${path}?token=${this.access.token}`;
  }

  async stop(): Promise<void> {
    if (this.isStopping) return;
    this.isStopping = true;
    await Promise.all(this.sessions.all.map((session) => this.sessions.stop(session)));
    for (const socket of this.sockets.clients) socket.terminate();
    this.http.close().closeAllConnections();
  }

  private async answer(request: IncomingMessage): Promise<Reply> {
    const { path, query } = addressOf(request);
    try {
      const isApp = request.method === "GET" && APP_PATH.test(path);
      this.access.check(request, query, isApp);
      if (isApp) {
        const page = appPage(this.folder);
        return { ...page, headers: { ...page.headers, "Set-Cookie": this.access.cookie(request) } };
      }
      // A tab outlasts its server, and the next one on this port may serve another study.
      if ((request.headers[FOLDER_HEADER] ?? this.folder.id) !== this.folder.id) throw new HttpError(403, OTHER_FOLDER);
      const handle = this.route(request.method ?? "", path);
      if (!handle) throw new HttpError(404, "There is nothing at this address.");
      const body = await readBody(request);
      if (this.isStopping && request.method === "POST") throw new HttpError(503, "swatlab is stopping.");
      return await handle(body, query);
    } catch (error) {
      const { status, message } = failure(error);
      return path.startsWith("/api/") ? json({ message }, status) : messagePage(status, message);
    }
  }

  private upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on("error", () => socket.destroy());
    try {
      const { path, query } = addressOf(request);
      this.access.check(request, query);
      // JupyterLab also listens for events of the server, which has none.
      const id = /^\/api\/kernels\/([^/]+)\/channels$/.exec(path)?.[1] ?? "";
      const session = path === "/api/events/subscribe" ? undefined : this.sessions.get(id);
      this.sockets.handleUpgrade(request, socket, head, (page) => {
        page.on("error", () => {
          page.terminate();
        });
        session?.connect(page);
      });
    } catch (error) {
      socket.end(`HTTP/1.1 ${failure(error).status} Refused\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`);
    }
  }
}
