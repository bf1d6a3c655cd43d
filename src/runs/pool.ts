import { setImmediate as nextTurn } from "node:timers/promises";
import { notice } from "../util/display/notice.js";
import { significant } from "../util/numbers.js";
import { AwakeClock } from "../util/time/awake-clock.js";
import { Crash, RunFailure, type Runner, type RunOutput, type RunPool, type Simulator } from "./engine.js";
import { Yielder } from "./yielder.js";

/**
 * With no `timeout` given, a run counts as hung after `factor` times the slowest good one, or `seconds` if more.
 * Until one has ended, a large model cannot be told from a hung one: the user is told after `seconds`, and the limit
 * is `firstSeconds`.
 */
const HUNG = { factor: 30, seconds: 120, firstSeconds: 12 * 3600 };

export class TimedOut extends RunFailure {
  constructor(
    readonly seconds: number,
    chosenByUser: boolean,
  ) {
    super(`timed out after ${significant(seconds, 3)} s`, "", chosenByUser);
  }
}

interface Worker {
  runner?: Runner;
  control: AbortController;
  /** When its current run began, on the pool's clock. */
  since?: number;
}

/** Spreads runs over workers, which it keeps from one batch to the next. */
export class Pool implements RunPool {
  /** Seconds of the slowest good run. */
  slowest?: number;
  private readonly workers: Worker[] = [];
  private readonly clock: AwakeClock;
  private readonly yielder = new Yielder();
  private stopped?: Error;
  private warned = false;

  constructor(
    private readonly simulator: Simulator,
    private readonly size: number,
    private readonly timeout?: number,
    private readonly hung: typeof HUNG = HUNG,
  ) {
    this.clock = new AwakeClock(() => {
      this.stopOverdue();
    });
  }

  async run(
    sets: readonly (readonly number[])[],
    finished: (index: number, outcome: RunOutput | RunFailure) => void,
    canSkip?: (index: number) => boolean,
  ): Promise<void> {
    while (this.workers.length < Math.min(this.size, sets.length)) {
      this.workers.push({ control: new AbortController() });
    }
    let next = 0;
    const work = async (worker: Worker): Promise<void> => {
      try {
        while (!this.stopped && next < sets.length) {
          const index = next++;
          if (!canSkip?.(index)) finished(index, await this.runOrRetry(worker, sets[index]));
          await this.yielder.yieldIfDue();
        }
      } catch (error) {
        this.stop(error instanceof Error ? error : new Error(String(error)));
      }
    };
    await Promise.all(this.workers.map(work));
    await this.yielder.yieldIfDue();
    if (this.stopped) throw this.stopped;
  }

  stop(reason: Error): void {
    this.stopped ??= reason;
    for (const worker of this.workers) worker.control.abort(this.stopped);
  }

  async close(): Promise<void> {
    this.clock.stop();
    await Promise.all(this.workers.map(async ({ runner }) => runner?.close()));
  }

  /** A run that crashed, or failed for a reason outside the model, is tried once more on a new worker. */
  private async runOrRetry(worker: Worker, values: readonly number[]): Promise<RunOutput | RunFailure> {
    const outcome = await this.runOne(worker, values);
    if (!(outcome instanceof RunFailure) || outcome instanceof TimedOut) return outcome;
    if (outcome.repeatable && !(outcome instanceof Crash)) return outcome;
    const { runner } = worker;
    worker.runner = undefined;
    await runner?.close();
    return this.runOne(worker, values);
  }

  private async runOne(worker: Worker, values: readonly number[]): Promise<RunOutput | RunFailure> {
    try {
      worker.runner ??= await this.simulator.startRunner();
      if (this.stopped) throw this.stopped;
      if (worker.control.signal.aborted) worker.control = new AbortController();
      const since = (worker.since = this.clock.now());
      const output = await worker.runner.run(values, worker.control.signal);
      this.slowest = Math.max(this.slowest ?? 0, (this.clock.now() - since) / 1000);
      return output;
    } catch (error) {
      // Ctrl-C reaches the model too, and its exit may be reported before the signal.
      if (error instanceof RunFailure && !error.repeatable) await nextTurn();
      if (error instanceof RunFailure && !this.stopped) return error;
      throw error;
    } finally {
      worker.since = undefined;
    }
  }

  private stopOverdue(): void {
    const { factor, seconds, firstSeconds } = this.hung;
    const { timeout, slowest } = this;
    const limit = timeout ?? (slowest === undefined ? firstSeconds : Math.max(seconds, factor * slowest));
    for (const { since, control } of this.workers) {
      const taken = since === undefined ? 0 : (this.clock.now() - since) / 1000;
      if (taken > limit) control.abort(new TimedOut(limit, timeout !== undefined));
      if (taken <= seconds || (timeout ?? slowest) !== undefined || this.warned) continue;
      this.warned = true;
      notice(
        `No run has succeeded after ${seconds} s. If the model should be faster than that, it hangs: ` +
          "interrupt, check that it runs by itself, and give `timeout` in seconds.",
      );
    }
  }
}
