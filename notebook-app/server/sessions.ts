import type { Contents } from "./contents.js";
import { HttpError } from "./http.js";
import { Session } from "./session.js";

/** A kernel takes much memory, so one that never ran a cell ends this long after its notebook is closed. */
const UNUSED_MS = 30_000;

/** The notebooks that have a kernel. */
export class Sessions {
  private readonly byId = new Map<string, Session>();

  constructor(private readonly contents: Contents) {
    setInterval(() => {
      for (const session of this.all) {
        const isUnused = session.executions.isEmpty && session.pages.size === 0 && session.state === "idle";
        if (isUnused && Date.now() - Number(session.lastActivity) > UNUSED_MS) void this.stop(session);
      }
    }, UNUSED_MS).unref();
  }

  get all(): Session[] {
    return [...this.byId.values()].filter(({ state }) => state !== "dead");
  }

  get(id: string): Session {
    const session = this.all.find((one) => one.id === id);
    if (session) return session;
    throw new HttpError(404, "This kernel has ended.");
  }

  at(path: string): Session | undefined {
    return this.all.find((session) => session.path === path);
  }

  async open(path: string): Promise<Session> {
    this.contents.folder.locate(path);
    const running = this.at(path);
    if (running) return running;
    const session = new Session(path, this.contents);
    this.byId.set(session.id, session);
    await session.restart();
    return session;
  }

  /** Follows a notebook or a folder that was renamed. */
  rename(from: string, to: string): void {
    for (const session of this.all) {
      if (`${session.path}/`.startsWith(`${from}/`)) session.path = to + session.path.slice(from.length);
    }
  }

  async stop(session: Session): Promise<void> {
    this.byId.delete(session.id);
    await session.stop();
  }
}
