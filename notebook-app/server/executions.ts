// What each cell of a notebook has shown, kept here so that it outlasts the tab that ran it.
import type { Output } from "../../kernel-helpers/notebook-file.js";
import { Recorder } from "../../kernel-helpers/recorder.js";
import type { MimeBundle } from "../../src/util/display/bundle.js";
import type { CellState, SavedCell, SavedNotebook } from "../common.js";
import type { Message } from "./kernel-process.js";
import { codeCell } from "./notebooks.js";

interface Execution {
  readonly cellId: string;
  readonly request: string;
  readonly code: string;
  readonly recorder: Recorder;
  count: number | null;
  isDone: boolean;
  change: number;
  /** Whether the cell was ever seen in the file. If it then goes, the user deleted it. */
  wasSaved: boolean;
  /** Its change and its outputs' contents as they were last sent to the pages. */
  sent: { change: number; contents: unknown[] };
}

let lastChange = 0;

const contentOf = (output: Output): unknown =>
  "data" in output ? output.data : "text" in output ? output.text : output;

export class Executions {
  /** The last of each cell. */
  private readonly byCell = new Map<string, Execution>();
  /** The changes up to these are in the file, and in every page that has it open. */
  private readonly upTo = { written: 0, shown: 0 };

  get isEmpty(): boolean {
    return this.byCell.size === 0;
  }

  get isRunning(): boolean {
    return this.all.some(({ isDone }) => !isDone);
  }

  get hasUnwritten(): boolean {
    return this.unwritten.length > 0;
  }

  private get unwritten(): Execution[] {
    return this.all.filter(({ change }) => change > this.upTo.written);
  }

  private get all(): Execution[] {
    return [...this.byCell.values()];
  }

  begin({ header, metadata: { cellId }, content: { code } }: Message): void {
    if (typeof cellId !== "string" || typeof code !== "string") return;
    const wasSaved = this.byCell.get(cellId)?.wasSaved ?? false;
    const state = { count: null, isDone: false, change: ++lastChange, sent: { change: 0, contents: [] } };
    this.byCell.set(cellId, { cellId, request: header.msg_id, code, recorder: new Recorder(), wasSaved, ...state });
  }

  /** Takes a message of the kernel's iopub channel, and says whether it came after a cell's work. */
  record({ header, parent_header, content }: Message): boolean {
    const displayId = (content.transient as { display_id?: string } | undefined)?.display_id;
    const data = content.data as MimeBundle;
    if (header.msg_type === "update_display_data") {
      for (const execution of this.all) {
        execution.recorder.update(data, displayId ?? "");
        if (execution.recorder.outputs.map(contentOf).includes(data)) execution.change = ++lastChange;
      }
      return false;
    }
    const execution = this.all.find(({ request }) => request === parent_header.msg_id);
    if (!execution) return false;
    const { recorder } = execution;
    if (header.msg_type === "execute_input") execution.count = content.execution_count as number;
    else if (header.msg_type === "stream") recorder.print(content.name as string, content.text as string);
    else if (header.msg_type === "display_data") recorder.display(data, displayId);
    else if (header.msg_type === "status") execution.isDone = content.execution_state === "idle";
    else if (["execute_result", "error"].includes(header.msg_type)) {
      recorder.outputs.push({ ...content, output_type: header.msg_type } as Output);
    }
    execution.change = ++lastChange;
    return execution.isDone;
  }

  /** Ends the cells that wait, and says in the one that runs why it ended. */
  abort(reason: string): void {
    for (const execution of this.all.filter(({ isDone }) => !isDone)) {
      const error: Output = { output_type: "error", ename: "Stopped", evalue: reason, traceback: [reason] };
      if (execution.count !== null) execution.recorder.outputs.push(error);
      Object.assign(execution, { isDone: true, change: ++lastChange });
    }
  }

  /** What has changed since the last call, oldest first. */
  takeChanges(): CellState[] {
    const changed = this.all.filter(({ change, sent }) => change > sent.change).sort((a, b) => a.change - b.change);
    return changed.map((execution) => {
      const { recorder, sent, change } = execution;
      const outputs = recorder.outputs.map((output, i) => (sent.contents[i] === contentOf(output) ? null : output));
      execution.sent = { change, contents: recorder.outputs.map(contentOf) };
      return { ...stateOf(execution), outputs };
    });
  }

  /** All that a page may lack when it connects. */
  replay(): CellState[] {
    return this.all
      .filter(({ isDone, change }) => !isDone || change > this.upTo.shown)
      .sort((a, b) => a.change - b.change)
      .map((execution) => ({ ...stateOf(execution), isReplay: true }));
  }

  /** Each cell that ran, with its outputs. */
  cells(): SavedCell[] {
    return this.all.map(({ cellId, code, recorder: { outputs }, count }) => ({
      ...codeCell(code, cellId),
      metadata: { trusted: true },
      outputs,
      execution_count: count,
    }));
  }

  /** A page has read the file. */
  noteRead(): void {
    this.upTo.shown = this.upTo.written;
  }

  /** A page has saved the file, with the changes up to `shown`. */
  noteSaved({ cells }: SavedNotebook, shown: number): void {
    const ids = new Set(cells.map(({ id }) => id));
    for (const execution of this.all) execution.wasSaved ||= ids.has(execution.cellId);
    this.upTo.shown = this.upTo.written = Math.max(this.upTo.shown, Math.min(shown, lastChange));
  }

  /** Puts into a notebook the outputs that its file lacks, and gives them. */
  fill({ cells }: SavedNotebook): Output[] {
    return this.unwritten.flatMap(({ cellId, code, recorder: { outputs }, count, wasSaved }) => {
      if (!wasSaved && !cells.some(({ id }) => id === cellId)) cells.push(codeCell(code, cellId));
      const cell = cells.find(({ id, cell_type }) => id === cellId && cell_type === "code");
      return cell ? Object.assign(cell, { outputs, execution_count: count }).outputs : [];
    });
  }

  /** The notebook that was filled is saved. */
  noteWritten(): void {
    for (const execution of this.unwritten) execution.wasSaved = true;
    this.upTo.written = lastChange;
  }
}

function stateOf({ cellId, request, count, isDone, recorder, change }: Execution): CellState {
  return { cellId, request, count, isDone, outputs: recorder.outputs, change, isReplay: false };
}
