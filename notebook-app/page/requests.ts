import { ServerConnection } from "@jupyterlab/services";

export const STOPPED =
  'swatlab has stopped. Start it again with "swatlab notebook" in the same folder, and keep this tab open.';

/** Calls one of swatlab's own routes: a POST if there is a body. */
export async function call<T>(route: string, body?: object): Promise<T> {
  const settings = ServerConnection.makeSettings();
  const init = body ? { method: "POST", body: JSON.stringify(body) } : {};
  const response = await ServerConnection.makeRequest(`${settings.baseUrl}api/${route}`, init, settings);
  if (!response.ok) throw await ServerConnection.ResponseError.create(response);
  return (response.status === 204 ? undefined : await response.json()) as T;
}

export function reasonOf(error: unknown): string {
  if (error instanceof ServerConnection.NetworkError) return STOPPED;
  return error instanceof Error ? error.message : String(error);
}
