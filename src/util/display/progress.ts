import { currentNotebook } from "./notebook.js";
import { isQuiet } from "./notice.js";
import { logView, notebookView, terminalView, type View } from "./progress-views.js";
import { formatNumber } from "./cells.js";

interface ProgressState {
  /** Runs finished so far, counting the reused and the failed. */
  readonly done: number;
  readonly reused: number;
  readonly failed: number;
  readonly best?: { readonly name: string; readonly value: number };
}

export interface Progress {
  /** Cheap enough to call for every run. */
  update(state: ProgressState): void;
  finish(outcome?: "done" | "stopped"): void;
}

const REDRAW_MS = 250;

function formatDuration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 1) return "under 1 s";
  if (seconds < 60) return `${seconds} s`;
  if (seconds < 600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function describe({ done, reused, failed, best }: ProgressState, total: number, time?: string): string {
  return [
    `${done}/${total} runs`,
    time,
    best && Number.isFinite(best.value) && `best ${best.name} ${formatNumber(best.value)}`,
    reused > 0 && `${reused} reused`,
    failed > 0 && `${failed} failed`,
  ]
    .filter(Boolean)
    .join(", ");
}

function openView(label: string): View {
  const notebook = currentNotebook();
  if (notebook) return notebookView(label, notebook);
  return process.stderr.isTTY ? terminalView(label) : logView(label);
}

/** One updating bar in a notebook or terminal; a line now and then in a log. */
export function startProgress({ label, total }: { label: string; total: number }): Progress {
  if (isQuiet()) return { update: () => undefined, finish: () => undefined };
  const view = openView(label);
  const started = Date.now();
  let state: ProgressState = { done: 0, reused: 0, failed: 0 };
  let lastRunEnded = started;
  let drawn = started;
  let finished = false;

  const timeLeft = (now: number): string | undefined => {
    // Reused runs take no time, so they say nothing of the pace.
    const executed = state.done - state.reused;
    if (executed <= 0 || state.done >= total) return undefined;
    const left = ((lastRunEnded - started) / executed) * (total - state.done) - (now - lastRunEnded);
    return left > 0 ? `${formatDuration(left)} left` : undefined;
  };
  const draw = (outcome?: "done" | "stopped"): void => {
    drawn = Date.now();
    const elapsed = drawn - started;
    const time = outcome
      ? `${outcome === "done" ? "done in" : "stopped after"} ${formatDuration(elapsed)}`
      : timeLeft(drawn);
    const fraction = outcome === "done" || total === 0 ? 1 : Math.min(1, state.done / total);
    view({ fraction, text: describe(state, total, time), elapsed, outcome });
  };

  draw();
  // Shows what throttling held back, and counts down between slow runs.
  const timer = setInterval(() => {
    draw();
  }, 1000).unref();
  return {
    update(next) {
      if (finished) return;
      const now = Date.now();
      if (next.done - next.reused > state.done - state.reused) lastRunEnded = now;
      state = next;
      if (now - drawn >= REDRAW_MS) draw();
    },
    finish(outcome = "done") {
      if (finished) return;
      finished = true;
      clearInterval(timer);
      draw(outcome);
    },
  };
}
