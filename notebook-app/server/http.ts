import type { IncomingMessage, OutgoingHttpHeaders } from "node:http";
import { codeOf, messageOf, SwatlabError } from "../../src/util/errors.js";
import { cureFor } from "../../src/util/files/disk.js";
import { MOST } from "../../src/util/size-limits.js";

/** A refusal whose message the page shows to the user. */
export class HttpError extends SwatlabError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Reply {
  readonly status: number;
  readonly headers?: OutgoingHttpHeaders;
  readonly body?: string | Buffer;
}

export type Body = Readonly<Record<string, unknown>>;

export const NO_CONTENT: Reply = { status: 204 };

export function json(value: unknown, status = 200): Reply {
  return { status, headers: { "Content-Type": "application/json" }, body: JSON.stringify(value) };
}

export function failure(error: unknown): { status: number; message: string } {
  if (error instanceof HttpError) return { status: error.status, message: error.message };
  if (error instanceof SwatlabError) return { status: 400, message: error.message };
  if (error instanceof URIError) return { status: 400, message: "The address is not well formed." };
  if (["ENOENT", "ENOTDIR"].includes(codeOf(error) ?? "")) return { status: 404, message: "There is no such file." };
  const cure = codeOf(error) ? ` ${cureFor(error, "Check that you may read and write in this folder.")}` : "";
  return { status: 500, message: `${messageOf(error)}.${cure}` };
}

export async function readBody(request: IncomingMessage): Promise<Body> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MOST.fileBytes) throw new HttpError(413, "This is too large to save. Clear some outputs.");
    chunks.push(chunk);
  }
  try {
    return { ...(JSON.parse(Buffer.concat(chunks).toString() || "{}") as object) };
  } catch {
    throw new HttpError(400, "The request's body is not JSON.");
  }
}

export function textIn(body: Body, key: string, otherwise?: string): string {
  const value = body[key] ?? otherwise;
  if (typeof value === "string") return value;
  throw new HttpError(400, `The request's "${key}" must be text.`);
}
