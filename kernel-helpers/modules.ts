import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { compileFunction } from "node:vm";
import type { SideOutput } from "tslab/dist/converter.js";
import { requireOwn } from "./packages.js";

/** Packages of swatlab that a cell may import, and that load when it does. */
const ON_DEMAND = ["jstat", "ml-regression-multivariate-linear"];

export type Require = (id: string) => unknown;

/** What `import` finds in a cell: the kernel's packages, the user's own compiled files, then whatever Node finds. */
export class Modules {
  private readonly sources = new Map<string, string>();
  private readonly loaded = new Map<string, object>();

  constructor(private readonly provided: ReadonlyMap<string, unknown>) {}

  /** Takes the user's files as compiled with a cell. One that has changed makes all load again. */
  add(files: readonly SideOutput[]): void {
    for (const { path, data } of files) {
      const known = this.sources.get(resolve(path));
      if (known !== undefined && known !== data) this.loaded.clear();
      this.sources.set(resolve(path), data);
    }
  }

  requireFrom(folder: string): Require {
    const nodeRequire = createRequire(join(folder, "cell.js"));
    const require: Require = (id) => {
      if (this.provided.has(id)) return this.provided.get(id);
      if (ON_DEMAND.includes(id)) return requireOwn(id) as unknown;
      const path = resolve(folder, id);
      const candidates = id.startsWith(".") ? [path, `${path}.js`, join(path, "index.js")] : [];
      const own = candidates.find((file) => this.sources.has(file));
      return own ? this.load(own) : (nodeRequire(id) as unknown);
    };
    return Object.assign(require, { resolve: nodeRequire.resolve });
  }

  private load(filename: string): unknown {
    let module = this.loaded.get(filename) as { exports: unknown } | undefined;
    if (module) return module.exports;
    module = { exports: {} };
    this.loaded.set(filename, module);
    const folder = dirname(filename);
    const scope = { module, exports: module.exports, require: this.requireFrom(folder), __dirname: folder };
    try {
      const body = compileFunction(this.sources.get(filename) ?? "", Object.keys(scope), { filename });
      Reflect.apply(body, module.exports, Object.values(scope));
    } catch (error) {
      this.loaded.delete(filename);
      throw error;
    }
    return module.exports;
  }
}
