// Stand-ins for what Windows does to files.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { mock } from "node:test";

const originals = new Map();

/** For each test of a suite: waits take no time, and all stand-ins are taken back at its end. */
export function useStandIns() {
  beforeEach(() => void mock.method(Atomics, "wait", () => "timed-out"));
  afterEach(() => {
    release();
    mock.reset();
  });
}

export function release() {
  for (const [name, original] of originals) fs[name] = original;
  syncBuiltinESMExports();
}

/** Puts `standIn(original, ...args)` in the place of a function of node:fs. */
export function replaceCall(name, standIn) {
  const original = fs[name];
  if (!originals.has(name)) originals.set(name, original);
  fs[name] = (...args) => standIn(original, ...args);
  syncBuiltinESMExports();
}

/** Node's own calls go through openSync, which must not refuse a call that has got through. */
let inside = false;
const CALLS = ["openSync", "readFileSync", "writeFileSync", "appendFileSync", "renameSync", "unlinkSync", "rmSync"];

/** Each call on a path that matches fails `times` times in a row. Returns the refusals so far. */
export function hold(pattern, { code = "EBUSY", times = Infinity, calls = CALLS } = {}) {
  const refused = [];
  for (const name of calls) {
    const failures = new Map();
    replaceCall(name, (original, ...args) => {
      const path = args.slice(0, name === "renameSync" ? 2 : 1).find((arg) => pattern.test(String(arg)));
      if (path === undefined || inside) return original(...args);
      const count = failures.get(path) ?? 0;
      failures.set(path, count < times ? count + 1 : 0);
      if (count < times) {
        refused.push(name);
        throw Object.assign(new Error(`${code}: resource busy or locked, '${path}'`), { code, path });
      }
      inside = true;
      try {
        return original(...args);
      } finally {
        inside = false;
      }
    });
  }
  return refused;
}

/** The bytes of each file in a folder and below it. */
export const contentsOf = (folder) =>
  fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .sort()
    .map((name) => [name, fs.statSync(`${folder}/${name}`).isFile() && fs.readFileSync(`${folder}/${name}`, "latin1")]);
