import type * as ZeroMq from "zeromq";
import { replyTo } from "./replies.js";
import { Broadcast } from "./broadcast.js";
import { Cells } from "./cells.js";
import { Channel, decode, type Request, type Signing } from "./channel.js";
import { runHeartbeat } from "./heartbeat.js";
import { failureOf } from "./outputs.js";
import { requireFromTslab } from "./packages.js";

const zmq = requireFromTslab("zeromq") as typeof ZeroMq;

const SOCKETS = ["shell", "control", "stdin", "iopub"] as const;
type SocketName = (typeof SOCKETS)[number] | "hb";

/** What Jupyter writes in the connection file. */
export type Connection = Signing & { transport: string; ip: string } & Record<`${SocketName}_port`, number>;

/** Serves one notebook to Jupyter. */
export class Server {
  private readonly sockets = {
    shell: new zmq.Router({ linger: 1000 }),
    control: new zmq.Router({ linger: 1000 }),
    stdin: new zmq.Router({ linger: 0 }),
    // With no limit, a slow viewer loses no output.
    iopub: new zmq.Publisher({ linger: 1000, sendHighWaterMark: 0 }),
  };
  private readonly iopub: Channel;
  private readonly broadcast: Broadcast;
  private count = 0;

  constructor(private readonly connection: Connection) {
    this.iopub = new Channel(this.sockets.iopub, connection);
    this.broadcast = new Broadcast(this.iopub);
  }

  /** Resolves when Jupyter shuts the kernel down. */
  async serve(): Promise<void> {
    await Promise.race([runHeartbeat(this.addressOf("hb")), this.serveCells()]);
  }

  close(): void {
    for (const name of SOCKETS) this.sockets[name].close();
  }

  private addressOf(name: SocketName): string {
    const { transport, ip } = this.connection;
    return `${transport}://${ip}${transport === "ipc" ? "-" : ":"}${this.connection[`${name}_port`]}`;
  }

  private async serveCells(): Promise<void> {
    for (const name of SOCKETS) await this.sockets[name].bind(this.addressOf(name));
    const cells = await Cells.open(this.broadcast);
    this.broadcast.capture("stdout");
    this.broadcast.capture("stderr");
    await Promise.race([this.listen(this.sockets.shell, cells), this.listen(this.sockets.control, cells)]);
  }

  private async listen(socket: ZeroMq.Router, cells: Cells): Promise<void> {
    const channel = new Channel(socket, this.connection);
    // Requests that were waiting when a cell failed. Their cells must not run.
    const queuedAfterFailure: Buffer[][] = [];
    for (;;) {
      const waiting = queuedAfterFailure.shift();
      const request = decode(waiting ?? (await socket.receive()), this.connection);
      if (!request) continue;
      const type = request.header.msg_type;
      this.broadcast.send("status", { execution_state: "busy" }, request);
      let reply: object | undefined;
      if (type !== "execute_request") reply = this.reply(request, cells);
      else if (waiting) reply = { status: "aborted" };
      else {
        reply = await this.execute(request, cells);
        const stop = "ename" in reply && request.content.stop_on_error !== false;
        while (stop && socket.readable) queuedAfterFailure.push(await socket.receive());
      }
      if (reply) channel.send(type.replace("_request", "_reply"), { status: "ok", ...reply }, request);
      this.broadcast.send("status", { execution_state: "idle" }, request);
      await Promise.all([channel.sent, this.iopub.sent]);
      if (type === "shutdown_request") return;
    }
  }

  private reply(request: Request, cells: Cells): object | undefined {
    const type = request.header.msg_type;
    try {
      if (type === "shutdown_request") return { restart: request.content.restart ?? false };
      // The kernel has no comm targets, so it closes each comm that a viewer opens, as for widgets.
      if (type === "comm_open") {
        this.broadcast.send("comm_close", { comm_id: request.content.comm_id, data: {} }, request);
      }
      if (type !== "interrupt_request") return replyTo(request, cells.compiler);
      process.emit("SIGINT", "SIGINT");
      return {};
    } catch (error) {
      return { status: "error", ...failureOf(error) };
    }
  }

  private async execute(request: Request, cells: Cells): Promise<object> {
    const { code = "", silent = false, store_history = true } = request.content;
    const execution_count = store_history && !silent ? ++this.count : this.count;
    if (!silent) {
      this.broadcast.cell = request;
      this.broadcast.send("execute_input", { code, execution_count });
    }
    // Compiling blocks the process, so the client is first told that the cell has begun.
    await this.iopub.sent;
    const { result, failure } = await cells.run(code, execution_count);
    if (result && !silent) this.broadcast.send("execute_result", { data: result, metadata: {}, execution_count });
    if (failure && !silent) this.broadcast.send("error", failure);
    return failure
      ? { status: "error", execution_count, ...failure }
      : { execution_count, payload: [], user_expressions: await this.evaluateExpressions(request, cells) };
  }

  /** The values that a viewer asks for along with a cell. */
  private async evaluateExpressions({ content }: Request, cells: Cells): Promise<object> {
    const values = new Map<string, object>();
    for (const [name, code] of Object.entries(content.user_expressions ?? {})) {
      const { result: data = { "text/plain": "undefined" }, failure } = await cells.run(code, this.count);
      values.set(name, failure ? { status: "error", ...failure } : { status: "ok", data, metadata: {} });
    }
    return Object.fromEntries(values);
  }
}
