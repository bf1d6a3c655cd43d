import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import ts from "typescript";
import loadWabt from "wabt";
import { Assembly } from "../../../scripts/wasm/assembly.js";
import { Images } from "../../../src/engines/builtin/hydrology/wasm/images.js";
import { IMPORTS } from "../../../src/engines/builtin/hydrology/wasm/manifest.js";

const wabt = await loadWabt();

const PRELUDE = `type Int = number;
/** @inLanes */ class Part { value = 1; next: Part | undefined = undefined; }
/** @inLanes */ class Cell { x = 0; y = 0; out = 0; other = 0; part = new Part(); parts = [this.part]; shared = new Shared();
  /** @copied */ crop: Crop = CROPS[0]; others: Crop[] = CROPS;
  /** @sameInAll */ isOn = true; }
class Crop { label = "corn"; isTall = true; inner: Crop | undefined = undefined; constructor(public size: number) {} }
const CROPS: Crop[] = [new Crop(2), Object.assign(new Crop(5), { label: "rye", isTall: false, inner: new Crop(7) })];
/** @oneByOne */ function sow(c: Cell): void { c.crop = c.others[c.crop.isTall ? 1 : 0]; }
/** @oneByOne */ function resize(c: Cell): void { c.crop.size = 1; }
class Shared { count = 0; one = "first".toUpperCase(); two = "second".toUpperCase(); no = false; length = 7;
  maybe?: boolean; mixed: number | string = 1; shorts = new Int16Array(2); table = new Float64Array([1, 2, 3]); }
function bump(c: Cell): boolean { c.other += 1; return true; }
/** @oneByOne */ function note(c: Cell, part: Part | undefined): void { c.other = part === undefined ? -1 : part.value; }
/** @oneByOne */ function first(c: Cell, parts: Part[]): void { c.out = parts[0].value; }
function limit(x: number): number { if (x > 99) return 99; return x < -99 ? -99 : x; }
function endless(x: number): number { return endless(x); }`;

export type Mode = "scalar" | "lanes";

/** Compiles each body as the statements of a function of a cell `c` and an Int `day`. */
export function programsOf(bodies: readonly string[]) {
  const lines = bodies.map(
    (body, k) =>
      `function body${k}(c: Cell, day: Int): void { ${body} } ` +
      `function scalarLoop${k}(cells: Cell[], day: Int): void { for (const c of cells) body${k}(c, day); } ` +
      `/** @sideBySide */ function lanesLoop${k}(cells: Cell[], day: Int): void { for (const c of cells) body${k}(c, day); } ` +
      ["scalar", "lanes"]
        .map(
          (mode) =>
            `class ${mode}${k} { cells: Cell[] = []; run(day: Int): void { ${mode}Loop${k}(this.cells, day); } }`,
        )
        .join(" "),
  );
  // A tag counts only at the start of a line.
  const source = [PRELUDE, ...lines].join("\n").replaceAll(" /** @", "\n/** @");
  const folder = mkdtempSync(join(tmpdir(), "compiler-"));
  const file = join(folder, "program.ts");
  writeFileSync(file, `${source}\nexport {};`);
  const program = ts.createProgram([file], { strict: true, lib: ["lib.es5.d.ts"], types: [] });
  rmSync(folder, { recursive: true });
  const script = ts.transpile(source, { target: ts.ScriptTarget.ES2022 });
  const find = runInThisContext(`(() => { ${script}; return (name) => eval(name); })()`);

  const compile = (k: number, mode: Mode) => new Assembly(program, () => ({})).compile(`${mode}${k}`);

  /** Gives `out` and `other` of each cell, from JavaScript and from WebAssembly, with -0 as 0. */
  function runnerOf(k: number, mode: Mode) {
    const { text, manifest } = compile(k, mode);
    const module = wabt.parseWat("program", text);
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(module.toBinary({}).buffer), { js: IMPORTS });
    module.destroy();
    return (inputs: readonly (readonly number[])[], day = 30_000) => {
      const [plain, copied] = [0, 1].map(() => {
        const root = new (find(manifest.root))();
        root.cells = inputs.map(([x, y]) => Object.assign(new (find("Cell"))(), { x, y }));
        return root;
      });
      plain.run(day);
      const image = new Images(exports.memory as WebAssembly.Memory, manifest).next();
      image.interleave(copied.cells, "Cell");
      (exports.run as (root: number, day: number) => void)(image.add(copied, manifest.root), day);
      image.restore(copied, manifest.root);
      const [expected, actual] = [plain, copied].map(({ cells }): number[] =>
        cells.flatMap(({ out, other }) => [out, other].map((value) => Math.fround(value) + 0)),
      );
      return { expected, actual };
    };
  }

  return { compile, runnerOf, lineAt: (line: number) => source.split("\n")[line - 1] };
}
