// The part of Jupyter's server API that the page uses, and swatlab's own routes.
import { KERNELSPEC } from "../../kernel-helpers/notebook-file.js";
import type { SavedNotebook } from "../common.js";
import type { Contents } from "./contents.js";
import { json, NO_CONTENT, textIn, type Body, type Reply } from "./http.js";
import { builtFile, exportedPage, manualPage, userFile } from "./pages.js";
import type { Sessions } from "./sessions.js";
import { copyExamples, offer, startFromModel } from "./start.js";

/** `part` is what the route's star stands for. */
type Handler = (part: string, body: Body, query: URLSearchParams) => Reply | Promise<Reply>;

const KERNELSPECS = {
  default: KERNELSPEC.name,
  kernelspecs: { [KERNELSPEC.name]: { name: KERNELSPEC.name, spec: { ...KERNELSPEC, argv: [] }, resources: {} } },
};
const USER = { identity: { username: "", name: "", display_name: "", initials: "", color: "" }, permissions: {} };

function contentsRoutes(contents: Contents, sessions: Sessions): Record<string, Handler> {
  return {
    "GET /api/contents/*": (path, _, query) => {
      const entry = contents.read(path, query);
      if (entry.content) sessions.at(path)?.executions.noteRead();
      return json(entry);
    },
    "PUT /api/contents/*": (path, body) => {
      const entry = contents.save(path, body);
      const shown = typeof body.shown === "number" ? body.shown : 0;
      if (body.type === "notebook") sessions.at(path)?.executions.noteSaved(body.content as SavedNotebook, shown);
      return json(entry);
    },
    "POST /api/contents/*": (path, body) => json(contents.create(path, body), 201),
    "PATCH /api/contents/*": (path, body) => {
      const entry = contents.rename(path, textIn(body, "path"));
      sessions.rename(path, entry.path);
      return json(entry);
    },
    "DELETE /api/contents/*": (path) => {
      contents.delete(path);
      return NO_CONTENT;
    },
  };
}

function kernelRoutes(contents: Contents, sessions: Sessions): Record<string, Handler> {
  const stop: Handler = (id) => sessions.stop(sessions.get(id)).then(() => NO_CONTENT);
  return {
    "GET /api/kernelspecs": () => json(KERNELSPECS),
    "GET /api/sessions": () => json(sessions.all.map(({ model }) => model)),
    "POST /api/sessions": async (_, body) => json((await sessions.open(textIn(body, "path"))).model, 201),
    "GET /api/sessions/*": (id) => json(sessions.get(id).model),
    "PATCH /api/sessions/*": (id, body) => {
      const session = sessions.get(id);
      const path = textIn(body, "path", session.path);
      contents.folder.locate(path);
      session.path = path;
      return json(session.model);
    },
    "DELETE /api/sessions/*": stop,
    "GET /api/kernels": () => json(sessions.all.map(({ kernelModel }) => kernelModel)),
    "GET /api/kernels/*": (id) => json(sessions.get(id).kernelModel),
    "DELETE /api/kernels/*": stop,
    "POST /api/kernels/*/interrupt": (id) => {
      sessions.get(id).interrupt();
      return NO_CONTENT;
    },
    "POST /api/kernels/*/restart": async (id) => {
      await sessions.get(id).restart();
      return json(sessions.get(id).kernelModel);
    },
  };
}

/** Finds the handler of a request, whose path is still encoded. */
export function router(
  contents: Contents,
  sessions: Sessions,
  stop: () => void,
): (method: string, path: string) => ((body: Body, query: URLSearchParams) => Reply | Promise<Reply>) | undefined {
  const routes: Record<string, Handler> = {
    ...contentsRoutes(contents, sessions),
    ...kernelRoutes(contents, sessions),
    "GET /api/me": () => json(USER),
    "GET /api/start": () => json(offer(contents)),
    "POST /api/start/examples": () => json(copyExamples(contents)),
    "POST /api/start/model": async (_, form) => json(await startFromModel(contents, form)),
    "POST /api/shutdown": () => {
      setImmediate(stop);
      return NO_CONTENT;
    },
    "GET /static/*": builtFile,
    "GET /manual/*": manualPage,
    "GET /files/*": (path) => userFile(contents, path),
    "GET /export/*": (path) => exportedPage(contents, path),
  };
  const patterns = Object.entries(routes).map(
    ([route, handler]) => [new RegExp(`^${route.replace("/*", "(?:/(.*?))?")}/?$`), handler] as const,
  );
  return (method, path) => {
    for (const [pattern, handler] of patterns) {
      const match = pattern.exec(`${method} ${path}`);
      if (match) return (body, query) => handler(decodeURIComponent(match.at(1) ?? ""), body, query);
    }
    return undefined;
  };
}
