// A notebook's kernel, and the pages that are connected to it. It goes on when there are none.
import { randomUUID } from "node:crypto";
import { dirname, posix } from "node:path";
import type { WebSocket } from "ws";
import { KERNELSPEC } from "../../kernel-helpers/notebook-file.js";
import { CELL_STATE } from "../common.js";
import type { Contents } from "./contents.js";
import { Executions } from "./executions.js";
import { failure } from "./http.js";
import { KernelProcess, message, type Message } from "./kernel-process.js";
import { writeResults, writeResultsApart } from "./results-file.js";

const UPDATE_MS = 100;
/** A cell's printed text is sent whole, so a long one is sent less often. */
const UPDATE_CHARACTERS_A_MS = 2000;
/** How long a page has to save results, before they are written from here. */
const PAGE_SAVES_MS = 5000;
/** Another program may take a port before the kernel does. */
const TRIES = 3;

const DIED = "The kernel ended in this cell, perhaps for lack of memory. Run the cells again: finished runs are kept.";
const STOPPED = "The kernel was stopped in this cell. Run the cells again: finished runs are kept.";

function parse(text: string): Message | undefined {
  try {
    const { channel = "shell", header, content, parent_header, metadata } = JSON.parse(text) as Partial<Message>;
    if (typeof header?.msg_id !== "string" || typeof header.msg_type !== "string") return undefined;
    return { channel, header, content: { ...content }, parent_header: { ...parent_header }, metadata: { ...metadata } };
  } catch {
    return undefined;
  }
}

export class Session {
  /** Of the session and of its kernel. */
  readonly id = randomUUID();
  readonly executions = new Executions();
  readonly pages = new Set<WebSocket>();
  state = "starting";
  lastActivity = new Date();
  private process: KernelProcess | undefined;
  /** Known once the kernel is ready. Until then, requests wait. */
  private info: object | undefined;
  private waiting: Message[] = [];
  private mustInterrupt = false;
  private updateMs = UPDATE_MS;
  /** Starts and stops follow one another. */
  private changes: Promise<void> = Promise.resolve();
  private readonly timers: { update?: NodeJS.Timeout; write?: NodeJS.Timeout } = {};

  constructor(
    public path: string,
    private readonly contents: Contents,
  ) {}

  get kernelModel(): object {
    const { id, state, pages, lastActivity } = this;
    return { id, name: KERNELSPEC.name, execution_state: state, connections: pages.size, last_activity: lastActivity };
  }

  get model(): object {
    return {
      id: this.id,
      path: this.path,
      name: posix.basename(this.path),
      type: "notebook",
      kernel: this.kernelModel,
    };
  }

  restart(): Promise<void> {
    return (this.changes = this.changes.then(() => this.end(STOPPED)).then(() => this.start(TRIES)));
  }

  async stop(): Promise<void> {
    this.executions.abort(STOPPED);
    this.sendChanges();
    if (!this.writeResults()) writeResultsApart(this.contents, this.path, this.executions);
    await (this.changes = this.changes.then(() => this.end(STOPPED)));
    this.setState("dead");
    for (const page of this.pages) page.close(1001);
  }

  interrupt(): void {
    if (this.info) this.process?.interrupt();
    else this.mustInterrupt = this.executions.isRunning;
  }

  connect(page: WebSocket): void {
    this.sendChanges();
    this.pages.add(page);
    page.on("message", (data: Buffer) => {
      const request = parse(data.toString());
      if (request) this.request(request);
    });
    page.on("close", () => {
      this.pages.delete(page);
      this.lastActivity = new Date();
      if (this.pages.size === 0) this.writeResults();
    });
    for (const state of this.executions.replay()) this.send(message("iopub", CELL_STATE, state), [page]);
    this.setState(this.state);
  }

  private async start(tries: number): Promise<void> {
    this.state = "starting";
    try {
      const started = await KernelProcess.start(dirname(this.contents.folder.locate(this.path)), (received) => {
        if (this.process === started) this.receive(received);
      });
      this.process = started;
      void this.watch(started, tries);
    } catch (error) {
      console.error(`The kernel of ${this.path} cannot start: ${failure(error).message}`);
      this.setState("dead");
    }
  }

  private async watch(started: KernelProcess, tries: number): Promise<void> {
    const info = await started.ready;
    if (info && this.process === started) {
      this.info = info;
      this.setState("idle");
      for (const request of this.waiting.splice(0)) this.forward(request);
    }
    await started.ended;
    this.changes = this.changes.then(async () => {
      if (this.process !== started) return;
      if (info || tries === 1) {
        await this.end(DIED);
        this.setState(info ? "restarting" : "dead");
      }
      if (info || tries > 1) await this.start(info ? TRIES : tries - 1);
      else console.error(`The kernel of ${this.path} does not start. "swatlab doctor" may say why.`);
    });
  }

  private async end(reason: string): Promise<void> {
    const { process } = this;
    if (!process) return;
    Object.assign(this, { process: undefined, info: undefined, waiting: [], mustInterrupt: false });
    this.executions.abort(reason);
    this.afterCell();
    await process.stop();
  }

  private request(request: Message): void {
    if (request.header.msg_type === "execute_request") this.executions.begin(request);
    this.sendChanges();
    if (this.info) this.forward(request);
    else this.waiting.push(request);
  }

  private forward(request: Message): void {
    if (request.header.msg_type !== "kernel_info_request") {
      this.process?.send(request);
      return;
    }
    // A page waits for this answer, which a busy kernel would give only after the calibration.
    this.send(message(request.channel, "kernel_info_reply", this.info, request));
    this.send(message("iopub", "status", { execution_state: "idle" }, request));
    this.setState(this.state);
  }

  private receive(received: Message): void {
    const { channel, header, parent_header, content } = received;
    this.lastActivity = new Date();
    if (header.msg_type === "status") {
      // Answering an interrupt does not make the kernel idle.
      if (parent_header.msg_type === "interrupt_request") return;
      this.state = String(content.execution_state);
    }
    this.send(received);
    if (channel !== "iopub") return;
    if (header.msg_type === "execute_input" && this.mustInterrupt) {
      this.mustInterrupt = false;
      this.interrupt();
    }
    if (this.executions.record(received) && header.msg_type === "status") this.afterCell();
    else this.timers.update ??= setTimeout(this.sendChanges.bind(this), this.updateMs);
  }

  private afterCell(): void {
    this.sendChanges();
    clearTimeout(this.timers.write);
    if (this.pages.size === 0) this.writeResults();
    else this.timers.write = setTimeout(this.writeResults.bind(this), PAGE_SAVES_MS).unref();
  }

  private sendChanges(): void {
    clearTimeout(this.timers.update);
    this.timers.update = undefined;
    const sizes = this.executions.takeChanges().map((state) => this.send(message("iopub", CELL_STATE, state)));
    this.updateMs = Math.max(UPDATE_MS, ...sizes.map((size) => size / UPDATE_CHARACTERS_A_MS));
  }

  private writeResults(): boolean {
    return writeResults(this.contents, this.path, this.executions);
  }

  private setState(state: string): void {
    this.state = state;
    this.send(message("iopub", "status", { execution_state: state }));
  }

  /** A page drops waiting messages when one comes with another session's id, so all get the same. Gives the size. */
  private send(sent: Message, pages: Iterable<WebSocket> = this.pages): number {
    const text = JSON.stringify({ ...sent, header: { ...sent.header, session: this.id }, buffers: [] });
    for (const page of pages) page.send(text);
    return text.length;
  }
}
