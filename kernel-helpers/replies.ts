import { isCompleteCode } from "tslab/dist/converter.js";
import { PROTOCOL_VERSION, type Request } from "./channel.js";
import type { Compiler } from "./compiler.js";
import { LANGUAGE_INFO } from "./language.js";
import { VERSION } from "../src/util/package-info.js";

const KERNEL_INFO = {
  protocol_version: PROTOCOL_VERSION,
  implementation: "swatlab",
  implementation_version: VERSION,
  banner: `swatlab ${VERSION}`,
  language_info: LANGUAGE_INFO,
  help_links: [],
  debugger: false,
};

function refusal(type: string): object {
  const evalue = `The swatlab kernel does not support ${type}.`;
  return { status: "error", ename: "NotSupported", evalue, traceback: [evalue] };
}

/** The reply to a message that runs no code. Every request has one, since a viewer may wait for it. */
export function replyTo({ header, content }: Request, compiler: Compiler): object | undefined {
  const { code = "", cursor_pos = 0 } = content;
  // Jupyter counts code points, TypeScript counts UTF-16 units.
  const position = Array.from(code).slice(0, cursor_pos).join("").length;
  const cursorAt = (unit: number): number => Array.from(code.slice(0, unit)).length;

  switch (header.msg_type) {
    case "kernel_info_request":
      return KERNEL_INFO;
    case "complete_request": {
      const { candidates, start, end } = compiler.complete(code, position);
      return { matches: candidates, cursor_start: cursorAt(start), cursor_end: cursorAt(end), metadata: {} };
    }
    case "inspect_request": {
      const text = compiler.explain(code, position);
      return { found: Boolean(text), data: text ? { "text/plain": text } : {}, metadata: {} };
    }
    case "is_complete_request": {
      const { completed, indent } = isCompleteCode(code);
      return { status: completed ? "complete" : "incomplete", indent };
    }
    case "comm_info_request":
      return { comms: {} };
    case "history_request":
      return { history: [] };
    case "debug_request": {
      // A response of the Debug Adapter Protocol.
      const { seq, command } = content;
      const message = "The swatlab kernel has no debugger.";
      return { seq: 0, type: "response", request_seq: seq, command, success: false, message, body: {} };
    }
    default:
      return header.msg_type.endsWith("_request") ? refusal(header.msg_type) : undefined;
  }
}
