import { PageConfig } from "@jupyterlab/coreutils";
import { ServerConnection } from "@jupyterlab/services";
import { FOLDER_HEADER } from "../common.js";

export const STOPPED =
  'swatlab has stopped. Start it again with "swatlab notebook" in the same folder, and keep this tab open.';

/** Offers no binary protocol, which the server would refuse. */
class JsonSocket extends WebSocket {
  constructor(url: string | URL) {
    super(url, []);
  }
}

export const serverSettings = ServerConnection.makeSettings({
  WebSocket: JsonSocket,
  init: { cache: "no-store", credentials: "same-origin", headers: { [FOLDER_HEADER]: PageConfig.getOption("folder") } },
});

/** Calls one of swatlab's own routes: a POST if there is a body. */
export async function call<T>(route: string, body?: object): Promise<T> {
  const init = body ? { method: "POST", body: JSON.stringify(body) } : {};
  const response = await ServerConnection.makeRequest(`${serverSettings.baseUrl}api/${route}`, init, serverSettings);
  if (!response.ok) throw await ServerConnection.ResponseError.create(response);
  return (response.status === 204 ? undefined : await response.json()) as T;
}

export function reasonOf(error: unknown): string {
  if (error instanceof ServerConnection.NetworkError) return STOPPED;
  return error instanceof Error ? error.message : String(error);
}
