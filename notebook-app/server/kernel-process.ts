// One process of the kernel, and its sockets.
import { spawn, type ChildProcess } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type * as ZeroMq from "zeromq";
import { decode, encode, newHeader } from "../../kernel-helpers/channel.js";
import { LAUNCHER } from "../../kernel-helpers/install.js";
import { requireFromTslab } from "../../kernel-helpers/packages.js";
import { removeIfPossible } from "../../src/util/files/disk.js";

const zmq = requireFromTslab("zeromq") as typeof ZeroMq;

const PORTS = ["shell", "control", "iopub", "stdin", "hb"];
const PROBE_MS = 200;
const SHUTDOWN_MS = 2000;

/** A message of Jupyter's protocol, as a WebSocket carries it. */
export interface Message {
  readonly channel: string;
  readonly header: { readonly msg_id: string; readonly msg_type: string; readonly session?: string };
  readonly parent_header: Partial<Message["header"]>;
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly content: Readonly<Record<string, unknown>>;
}

export function message(channel: string, type: string, content: object = {}, parent?: Message): Message {
  return {
    channel,
    header: newHeader(type),
    parent_header: parent?.header ?? {},
    metadata: {},
    content: { ...content },
  };
}

async function freePorts(): Promise<number[]> {
  const probes = PORTS.map(() => createServer().listen(0, "127.0.0.1"));
  await Promise.all(probes.map((probe) => once(probe, "listening")));
  const ports = probes.map((probe) => (probe.address() as AddressInfo).port);
  await Promise.all(probes.map((probe) => once(probe.close(), "close")));
  return ports;
}

export class KernelProcess {
  /** The content of its kernel_info_reply once no output can be missed, or undefined if it ends first. */
  readonly ready: Promise<object | undefined>;
  readonly ended: Promise<void>;
  private readonly signing = { key: randomBytes(32).toString("hex"), signature_scheme: "hmac-sha256" };
  private readonly sockets = {
    shell: new zmq.Dealer({ linger: 0, sendHighWaterMark: 0 }),
    control: new zmq.Dealer({ linger: 0 }),
    iopub: new zmq.Subscriber({ linger: 0, receiveHighWaterMark: 0 }),
  };
  private readonly child: ChildProcess;
  private sent: Promise<void> = Promise.resolve();

  private constructor(
    folder: string,
    ports: readonly number[],
    onMessage: (message: Message) => void,
    private readonly platform: NodeJS.Platform,
  ) {
    // Only this user can read the folder, and so the key.
    const own = mkdtempSync(join(tmpdir(), "swatlab-kernel-"));
    const named = Object.fromEntries(PORTS.map((name, i) => [`${name}_port`, ports[i]]));
    const connection = { transport: "tcp", ip: "127.0.0.1", ...named, ...this.signing };
    writeFileSync(join(own, "connection.json"), JSON.stringify(connection), { mode: 0o600 });
    this.child = spawn(process.execPath, [LAUNCHER, join(own, "connection.json")], {
      cwd: folder,
      // With this, the kernel ends when the server is killed.
      env: { ...process.env, JPY_PARENT_PID: String(process.pid) },
      stdio: ["ignore", "ignore", "pipe"],
      // Either keeps the terminal's Ctrl-C from the kernel.
      detached: process.platform !== "win32",
      windowsHide: true,
    });
    this.child.stderr?.on("data", (text: Buffer) => process.stderr.write(text));
    this.ended = new Promise<unknown>((resolve) => this.child.on("exit", resolve).on("error", resolve)).then(() => {
      for (const socket of Object.values(this.sockets)) socket.close();
    });

    this.sockets.iopub.subscribe();
    const probe = message("shell", "kernel_info_request");
    let hasOutput = false;
    const answered = new Promise<object>((resolve) => {
      for (const [channel, socket] of Object.entries(this.sockets)) {
        socket.connect(`tcp://127.0.0.1:${ports[PORTS.indexOf(channel)]}`);
        void this.listen(channel, socket, (received) => {
          hasOutput ||= channel === "iopub";
          if (received.parent_header.msg_id !== probe.header.msg_id) onMessage(received);
          else if (channel === "shell" && hasOutput) resolve(received.content);
          // A subscriber misses what is published before it has joined, so the question is repeated.
          else if (channel === "shell") setTimeout(this.send.bind(this, probe), PROBE_MS);
        });
      }
    });
    this.send(probe);
    this.ready = Promise.race([answered, this.ended.then(() => undefined)]).finally(() => {
      removeIfPossible(own);
    });
  }

  static async start(
    folder: string,
    onMessage: (message: Message) => void,
    platform = process.platform,
  ): Promise<KernelProcess> {
    return new KernelProcess(folder, await freePorts(), onMessage, platform);
  }

  /** One at a time, as ZeroMQ demands. A send fails only when the kernel has ended. */
  send({ channel, header, parent_header, metadata, content }: Message): void {
    if (channel !== "shell" && channel !== "control") return;
    const frames = encode([header, parent_header, metadata, content], this.signing);
    this.sent = this.sent.then(() => this.sockets[channel].send(frames)).catch(() => undefined);
  }

  /** Windows cannot signal a process. Elsewhere a signal is better, for it also breaks a busy loop. */
  interrupt(): void {
    if (this.platform === "win32") this.send(message("control", "interrupt_request"));
    else this.child.kill("SIGINT");
  }

  /** Asks first, so that the kernel can stop its SWAT programs. */
  async stop(): Promise<void> {
    this.send(message("control", "shutdown_request", { restart: false }));
    const timer = setTimeout(() => this.child.kill("SIGKILL"), SHUTDOWN_MS);
    await this.ended;
    clearTimeout(timer);
  }

  private async listen(channel: string, socket: ZeroMq.Readable, take: (message: Message) => void): Promise<void> {
    for await (const frames of socket) {
      const decoded = decode(frames, this.signing);
      if (!decoded) continue;
      const { header, parent, content } = decoded;
      take({ channel, header, parent_header: parent, metadata: {}, content } as Message);
    }
  }
}
