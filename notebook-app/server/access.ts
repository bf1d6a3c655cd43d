// Who may use the server. Whoever may, can run any code as this user.
import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { HttpError } from "./http.js";

/** With any port, since an SSH tunnel may have another. Any other name could be a site that points at this machine. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
const isSame = (given: string | null | undefined, secret: string): boolean =>
  timingSafeEqual(digest(given ?? ""), digest(secret));

/** A browser sends a host's cookies to all its ports, so each server names its own. */
const cookieName = ({ socket }: IncomingMessage): string => `swatlab-${socket.localPort ?? 0}`;

export class Access {
  readonly token = randomBytes(24).toString("hex");
  private readonly cookieValue = randomBytes(24).toString("hex");

  /** Lets the page's own requests go without the token. */
  cookie(request: IncomingMessage): string {
    return `${cookieName(request)}=${this.cookieValue}; Path=/; HttpOnly; SameSite=Lax`;
  }

  /** @param isEntry Whether a link on any site may lead here, because it only shows the page. */
  check(request: IncomingMessage, query: URLSearchParams, isEntry = false): void {
    const { host = "", origin, authorization = "", cookie = "" } = request.headers;
    if (!OWN_HOST.test(host)) throw new HttpError(403, "swatlab answers only at 127.0.0.1 and localhost.");
    const fromElsewhere = new HttpError(403, "swatlab answers only its own page.");
    if (origin !== undefined && origin !== `http://${host}`) throw fromElsewhere;

    const token = query.get("token") ?? /^(?:token|bearer) +(\S+)$/i.exec(authorization)?.[1];
    if (isSame(token, this.token)) return;
    const own = `${cookieName(request)}=${this.cookieValue}`;
    if (!cookie.split(";").some((pair) => isSame(pair.trim(), own))) {
      const cure = "Open the whole address, with its ?token=, that swatlab notebook printed when it started.";
      throw new HttpError(403, `This address lacks the right token. ${cure}`);
    }

    // A browser adds the cookie also to requests that other pages make, those on other ports above all.
    const onlyReads = request.method === "GET" && request.headers.upgrade === undefined;
    if (!onlyReads && origin === undefined) throw fromElsewhere;
    const site = request.headers["sec-fetch-site"] ?? "none";
    if (!isEntry && site !== "none" && site !== "same-origin") throw fromElsewhere;
  }
}
