import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";
import type { Diagnostic, Program, SourceFile, System } from "@tslab/typescript-for-tslab";
import type * as Tslab from "tslab/dist/converter.js";
import { EXTRA_TYPES } from "./extra-types.js";
import { requireOwn } from "./packages.js";
import { ts } from "./rewrite.js";

/** Says whether a checked cell may be turned into JavaScript. The user's files that it imports come after it. */
type Gate = (program: Program, files: readonly SourceFile[]) => boolean;

/**
 * tslab's converter, which by itself refuses a cell for any complaint of the compiler, and has no option for that or
 * for further types. So it is loaded with two functions of the compiler replaced.
 */
export function createConverter(gate: Gate): Tslab.Converter {
  const compiler = {
    ...ts,
    createWatchCompilerHost: (roots: string[], options: object, sys: System, ...rest: []) => {
      const readFile = sys.readFile.bind(sys);
      sys.readFile = (path, encoding) => EXTRA_TYPES.get(path) ?? readFile(path, encoding);
      const newer = { ...options, lib: ["lib.es2023.d.ts"] };
      return ts.createWatchCompilerHost([...roots, ...EXTRA_TYPES.keys()], newer, sys, ...rest);
    },
    getPreEmitDiagnosticsOfFiles: (program: Program, files: SourceFile[]): Diagnostic[] =>
      gate(program, files)
        ? []
        : [{ file: files[0], start: 0, length: 0, messageText: "", category: ts.DiagnosticCategory.Error, code: 0 }],
  };
  const filename = requireOwn.resolve("tslab/dist/converter.js");
  const nodeRequire = createRequire(filename);
  const scope = {
    exports: {},
    require: (id: string): unknown => (id === "@tslab/typescript-for-tslab" ? compiler : nodeRequire(id)),
    __dirname: dirname(filename),
  };
  const body = compileFunction(readFileSync(filename, "utf8"), Object.keys(scope), { filename });
  Reflect.apply(body, undefined, Object.values(scope));
  return (scope.exports as typeof Tslab).createConverter();
}
