// Each `ts` block is a module that imports what the earlier blocks of its page declare, as a notebook's cells do.
import { join } from "node:path";
import ts from "typescript";
import { PLOT_MEMBERS } from "../../kernel-helpers/plot-types.js";
import * as swatlab from "../../src/index.js";
import { ROOT } from "./pages.js";

/** What the kernel gives every cell, and the few names that a sample may use without declaring them. */
const GLOBALS = `
  ${Object.keys(swatlab)
    .map((name) => `declare const ${name}: typeof import("swatlab").${name};`)
    .join("\n")}
  declare const aq: typeof import("arquero");
  declare const op: typeof import("arquero").op;
  declare const Plot: typeof import("@observablehq/plot");
  declare function display(...values: unknown[]): void;

  declare const project: import("swatlab").SwatProject;
  declare const options: import("swatlab").ProjectOptions;
  declare const parameters: typeof options.parameters;
  declare const observations: typeof options.observations;
  declare const result: import("swatlab").Sufi2Result;
`;

const PLOT = `export {}; declare module "@observablehq/plot" { ${PLOT_MEMBERS.replace("export ", "")} }`;

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2022.d.ts", "lib.dom.d.ts"],
  types: ["node"],
  typeRoots: [join(ROOT, "node_modules", "@types")],
};

const pathOf = (name) => join(ROOT, "test", "docs", name).replaceAll("\\", "/");

function namesIn(node) {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesIn);
  if (ts.isImportDeclaration(node)) return node.importClause ? namesIn(node.importClause) : [];
  const parts = node.elements ?? [node.name, node.namedBindings];
  return parts.filter(Boolean).flatMap(namesIn);
}

function modulesOf(page, number) {
  const declaredIn = new Map();
  return page.blocks("ts").map((code, block) => {
    const stem = `sample-${number}-${block}`;
    const own = ts.createSourceFile("block.ts", code, OPTIONS.target).statements.flatMap(namesIn);
    for (const name of own) declaredIn.delete(name);
    const imports = [...declaredIn].map(([name, from]) => `import { ${name} } from "./${from}.js";`);
    for (const name of own) declaredIn.set(name, stem);
    const text = `${imports.join(" ")}\n${code}\nexport { ${own.join(", ")} };`;
    return { page: page.name, path: pathOf(`${stem}.ts`), text };
  });
}

/** Checks the pages' samples in one program against the built types. Gives its errors, and the public API's names. */
export function compileSamples(pages) {
  const files = [
    { page: "globals", path: pathOf("sample-globals.ts"), text: GLOBALS },
    { page: "api", path: pathOf("sample-api.ts"), text: 'export * from "swatlab";' },
    { page: "plot", path: pathOf("sample-plot.ts"), text: PLOT },
    ...pages.flatMap(modulesOf),
  ];
  const texts = new Map(files.map(({ path, text }) => [path, text]));
  const host = ts.createCompilerHost(OPTIONS);
  host.fileExists = (path) => texts.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
  const options = { ...OPTIONS, moduleDetection: ts.ModuleDetectionKind.Legacy };
  const program = ts.createProgram([...texts.keys()], options, host);

  const errors = files.flatMap(({ page, path, text }) => {
    const source = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map((error) => ({
      page,
      line: text.split("\n")[source.getLineAndCharacterOfPosition(error.start).line],
      message: ts.flattenDiagnosticMessageText(error.messageText, " "),
    }));
  });
  return { errors, api: apiOf(program.getTypeChecker(), program.getSourceFile(files[1].path)) };
}

/** For each export, the public members that it has if it is a class. */
function apiOf(checker, source) {
  const isPublic = ({ name, valueDeclaration }) =>
    /^[a-z]/.test(name) &&
    valueDeclaration?.getSourceFile().fileName.includes("/dist/src/") &&
    !(ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  return checker.getExportsOfModule(checker.getSymbolAtLocation(source)).map((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const members = symbol.flags & ts.SymbolFlags.Class ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];
    return { name: exported.name, members: members.filter(isPublic).map(({ name }) => name) };
  });
}
