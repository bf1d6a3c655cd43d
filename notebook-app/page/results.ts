// Shows what the server has recorded for cells that another tab, or this one before it was reloaded, has run.
import { CodeCell, CodeCellModel } from "@jupyterlab/cells";
import type { IOutput } from "@jupyterlab/nbformat";
import type { NotebookPanel } from "@jupyterlab/notebook";
import { CELL_STATE, type CellState } from "../common.js";

export class Results {
  /** The last change that this page holds. */
  shown = 0;
  /** The last change that it has saved. */
  saved = 0;
  private readonly states = new Map<string, CellState>();
  private readonly requests = new Set<string>();

  /** @param onEnd Called when a cell has ended. */
  constructor(
    private readonly panel: NotebookPanel,
    onEnd: () => void,
  ) {
    panel.sessionContext.iopubMessage.connect((_, { header, content }) => {
      if ((header.msg_type as string) !== CELL_STATE) return;
      const state = content as unknown as CellState;
      this.take(state);
      if (state.isDone) onEnd();
    });
    // The numbers of a server that was started again begin anew.
    panel.sessionContext.kernelChanged.connect(() => {
      this.states.clear();
      this.shown = this.saved = 0;
    });
    // Cells that are read from the file again may lack results.
    panel.context.model.cells.changed.connect((_, { type, newValues }) => {
      const ids = type === "add" ? newValues.map(({ id }) => id) : [];
      queueMicrotask(() => {
        for (const state of ids.flatMap((id) => this.states.get(id) ?? [])) {
          if (!state.isDone || state.change > this.saved) this.show({ ...state, isReplay: true });
        }
      });
    });
  }

  private take(update: CellState): void {
    const before = this.states.get(update.cellId);
    const state = { ...update, outputs: update.outputs.map((output, i) => output ?? before?.outputs[i] ?? null) };
    this.states.set(state.cellId, state);
    this.requests.add(state.request);
    this.shown = Math.max(this.shown, state.change);
    this.show(state, before);
    // A tab that is opened during a calibration goes to its progress bar.
    if (!before && state.isReplay && !state.isDone && state.count !== null) void this.reveal(state.cellId);
  }

  private async reveal(cellId: string): Promise<void> {
    await this.panel.revealed;
    const { content } = this.panel;
    const index = content.widgets.findIndex(({ model }) => model.id === cellId);
    if (index < 0) return;
    content.activeCellIndex = index;
    await content.scrollToItem(index, "center");
  }

  private show(state: CellState, before?: CellState): void {
    const cell = this.panel.content.widgets.find(({ model }) => model.id === state.cellId);
    if (!(cell instanceof CodeCell)) return;
    // While JupyterLab follows a request of this page, it shows the outputs itself.
    const future = cell.outputArea.future as CodeCell["outputArea"]["future"] | undefined;
    const followed = future && !future.isDisposed ? future.msg.header.msg_id : undefined;
    if (followed !== undefined && !this.requests.has(followed)) return;
    const { model } = cell;
    if (!(model instanceof CodeCellModel)) return;
    if (followed !== state.request || state.isReplay) {
      const outputs = state.outputs as IOutput[];
      const isNext = !state.isReplay && before?.request === state.request;
      const kept = isNext && model.trusted && before.outputs.length === model.outputs.length ? before.outputs : [];
      // This also trusts the cell, now that the outputs from the file are gone.
      if (kept.length === 0) model.clearExecution();
      for (const [i, output] of outputs.entries()) {
        if (i >= kept.length) model.outputs.add(output);
        else if (output !== kept[i]) model.outputs.set(i, output);
      }
    }
    model.executionCount = state.isDone ? state.count : null;
    model.executionState = state.isDone ? "idle" : "running";
  }
}
