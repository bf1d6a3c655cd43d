// What the server and the page both know. It imports nothing that runs.

export interface SavedCell {
  id?: string;
  cell_type: string;
  source: string | readonly string[];
  metadata?: Record<string, unknown>;
  attachments?: object;
  outputs?: object[];
  execution_count?: number | null;
}

export interface SavedNotebook {
  cells: SavedCell[];
  metadata?: Record<string, unknown>;
  nbformat: number;
  nbformat_minor: number;
}

/** Names the folder that a page was opened on, in each of its requests. */
export const FOLDER_HEADER = "swatlab-folder";

/** The type of the message, among the kernel's own, whose content is a `CellState`. */
export const CELL_STATE = "swatlab_cell_state";

/** How far the last execution of a cell has come. */
export interface CellState {
  readonly cellId: string;
  /** The id of its execute_request. */
  readonly request: string;
  readonly count: number | null;
  readonly isDone: boolean;
  /** Null for an output that is as in the message before. */
  readonly outputs: readonly (object | null)[];
  /** Rises with each change to any cell. A save names the highest that it holds. */
  readonly change: number;
  /** Set for a page that has just connected, and so may have missed messages. */
  readonly isReplay: boolean;
}

/** What the start page offers. Paths start from the folder. */
export interface Offer {
  readonly folder: string;
  readonly notebooks: readonly string[];
  readonly examples: readonly { readonly name: string; readonly title: string }[];
  readonly models: readonly string[];
  readonly gauges: readonly string[];
}

const withLineFeeds = (text: string | readonly string[]): string => [text].flat().join("").replace(/\r\n?/g, "\n");

/** What a user has typed into a text or a notebook, without what running it adds. Equal edits give equal text. */
export function editsOf(content: string | SavedNotebook): string {
  if (typeof content === "string") return withLineFeeds(content);
  const cells = content.cells.map(({ id, cell_type, source, metadata, attachments }) => [
    [id, cell_type, withLineFeeds(source)],
    [metadata?.tags ?? [], Object.keys(attachments ?? {})],
  ]);
  const metadata = Object.entries(content.metadata ?? {})
    .filter(([key]) => !["kernelspec", "language_info", "orig_nbformat"].includes(key))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify([cells, metadata]);
}
