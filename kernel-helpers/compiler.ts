import type * as TypeScript from "@tslab/typescript-for-tslab";
import type { CompletionInfo, Converter, ConvertResult } from "tslab/dist/converter.js";
import { printQuickInfo } from "tslab/dist/inspect.js";
import { linkPackages, trackFiles } from "./compiler-files.js";
import { createConverter } from "./converter.js";
import { addHooks, bareTableParameters, dropTypes, makeAny, spellOutProperties, ts } from "./rewrite.js";
import { describeFaults, refuse } from "./mistakes/fault.js";
import { review, type Review } from "./mistakes/review.js";
import { syntaxFaults } from "./mistakes/syntax.js";
import type { Notebook } from "./mistakes/types.js";

linkPackages(ts.sys, process.cwd());
const filesChanged = trackFiles(ts.sys);

/** Dropping a type may show that another must go too. */
const MOST_PASSES = 4;

interface Compiled extends ConvertResult {
  /** What may be a mistake, and may be meant. Empty if there is nothing. */
  readonly doubts: string;
}

/** Checks cells and turns them into CommonJS, for a notebook in the working folder. */
export class Compiler {
  private readonly folder = process.cwd();
  private readonly notebook: Notebook;
  private converter = this.start();
  private declarations = "";
  private lastPass = false;
  /** Of the cell that was last converted. */
  private found: Review | undefined;

  constructor(valueOf: Notebook["valueOf"] = () => undefined) {
    this.notebook = { folder: this.folder, addedMembers: new Set(), valueOf };
  }

  /** Later cells know what this one declares. */
  compile(code: string): Compiled {
    const inText = syntaxFaults(code);
    refuse(inText, code);
    // The compiler remembers that a module was missing, even once the user has added it.
    if (this.found?.missedModule || filesChanged()) this.restart();
    let [declarations, source] = [this.declarations, spellOutProperties(code)];
    for (let pass = 1; ; pass++) {
      this.lastPass = pass === MOST_PASSES;
      const result = this.converter.convert(declarations, source);
      const { faults, retyped, retypedEarlier, unnameable } = this.found as Review;
      if (result.diagnostics.length === 0) {
        this.declarations = result.declOutput ?? "";
        return {
          ...result,
          output: addHooks(bareTableParameters(result.output ?? "")),
          doubts: describeFaults([...inText, ...faults], code),
        };
      }
      if (this.lastPass || retyped.length + retypedEarlier.length + unnameable.length === 0) refuse(faults, code);
      declarations = makeAny(declarations, retypedEarlier);
      source = retyped.length > 0 ? makeAny(source, retyped) : dropTypes(source, unnameable);
    }
  }

  complete(code: string, position: number): CompletionInfo {
    return this.converter.complete(this.declarations, code, position);
  }

  /** The type and documentation of the name at `position`. */
  explain(code: string, position: number): string | undefined {
    const info = this.converter.inspect(this.declarations, code, position) as TypeScript.QuickInfo | undefined;
    return info && printQuickInfo(info);
  }

  /** The values and types that a module exports. */
  exportsOf(module: string): string[] {
    const entries = this.complete(`import {  } from "${module}";`, "import { ".length).original?.entries ?? [];
    return entries.filter(({ kind }) => kind !== ts.ScriptElementKind.keyword).map(({ name }) => name);
  }

  private start(): Converter {
    return createConverter((program, files) => {
      const { faults, retyped, retypedEarlier } = (this.found = review(program, files, this.notebook));
      return faults.every(({ doubt }) => doubt) && (this.lastPass || retyped.length + retypedEarlier.length === 0);
    });
  }

  private restart(): void {
    const current = process.cwd();
    this.converter.close();
    // tslab takes its folder from the process, which a cell may have moved.
    process.chdir(this.folder);
    this.converter = this.start();
    process.chdir(current);
  }
}
