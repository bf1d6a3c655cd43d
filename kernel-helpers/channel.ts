import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";
import type { Router, Writable } from "zeromq";

// The wire format: https://jupyter-client.readthedocs.io/en/stable/messaging.html
const DELIMITER = Buffer.from("<IDS|MSG>");
const SESSION = randomUUID();
export const PROTOCOL_VERSION = "5.3";

export interface Signing {
  readonly key: string;
  readonly signature_scheme: string;
}

export interface Request {
  readonly identities: readonly Buffer[];
  readonly header: { readonly msg_type: string };
  readonly content: {
    readonly code?: string;
    readonly cursor_pos?: number;
    readonly silent?: boolean;
    readonly store_history?: boolean;
    readonly stop_on_error?: boolean;
    readonly user_expressions?: Readonly<Record<string, string>>;
    readonly restart?: boolean;
    readonly comm_id?: string;
    readonly seq?: number;
    readonly command?: string;
  };
}

function sign({ key, signature_scheme }: Signing, parts: readonly (string | Buffer)[]): Buffer {
  if (!key) return Buffer.alloc(0);
  const hmac = createHmac(signature_scheme.replace("hmac-", ""), key);
  for (const part of parts) hmac.update(part);
  return Buffer.from(hmac.digest("hex"));
}

export function newHeader(type: string): { msg_id: string; msg_type: string } {
  const about = { session: SESSION, username: "swatlab", date: new Date().toISOString(), version: PROTOCOL_VERSION };
  return { msg_id: randomUUID(), msg_type: type, ...about };
}

/** The frames of a message's header, its parent's header, its metadata and its content. */
export function encode(message: readonly object[], signing: Signing): (string | Buffer)[] {
  const parts = message.map((part) => JSON.stringify(part));
  return [DELIMITER, sign(signing, parts), ...parts];
}

/** The message in these frames, unless its sender lacks the connection's key. */
export function decode(frames: readonly Buffer[], signing: Signing): (Request & { parent: object }) | undefined {
  const start = frames.findIndex((frame) => frame.equals(DELIMITER));
  const [signature, ...parts] = frames.slice(start + 1, start + 6);
  if (start < 0 || parts.length < 4) return undefined;
  const expected = sign(signing, parts);
  if (signature.length !== expected.length || !timingSafeEqual(signature, expected)) return undefined;
  return {
    identities: frames.slice(0, start),
    header: JSON.parse(parts[0].toString()) as Request["header"],
    parent: JSON.parse(parts[1].toString()) as object,
    content: JSON.parse(parts[3].toString()) as Request["content"],
  };
}

/** Sends one message at a time, since ZeroMQ refuses a send while another is under way. */
export class Channel {
  /** Settles when all messages so far have been sent. */
  sent: Promise<void> = Promise.resolve();

  constructor(
    private readonly socket: Writable | Router,
    private readonly signing: Signing,
  ) {}

  send(type: string, content: object, parent?: Request): void {
    const header = newHeader(type);
    const address = type.endsWith("_reply") ? (parent?.identities ?? []) : [type];
    const frames = [...address, ...encode([header, parent?.header ?? {}, {}, content], this.signing)];
    // A send fails only on a closed socket, so there is no client to report it to.
    this.sent = this.sent.then(() => this.socket.send(frames)).catch(() => undefined);
  }
}
