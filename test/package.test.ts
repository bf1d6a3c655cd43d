import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import ts from "typescript";
import { SWATLAB_FOLDER } from "../src/util/package-info.js";
import { tempFolder } from "./support/folders.js";

const read = (name) => readFileSync(join(SWATLAB_FOLDER, name), "utf8");
const manifest = JSON.parse(read("package.json"));

const WANTED = [
  /^(package\.json|README\.md|LICENSE|CITATION\.cff)$/,
  /^dist\/(bundle|src|kernel-helpers|notebook-app)\/.*\.(js|d\.ts|wasm|json)$/,
  /^dist\/page\/.*\.(c?js|css|html|json|svg|txt|woff2)$/,
  /^data\/demo\/[^.]/,
  /^docs\/.*\.(md|png|svg)$/,
  /^notebooks\/[^/]*\.ipynb$/,
];
/** `import`, `from` and every kind of `require`, but for the kernel's way to the dependencies of tslab. */
const IMPORT =
  /(?:^(?:import|export|\}) (?:[^"\n]* )?from |^import |\b(?:import|require|requireOwn|resolve(?<=require\.resolve))\(|import\.meta\.url\)\()"([^".][^"]*)"/gm;

describe("the package", () => {
  let files;
  before(() => {
    const listed = execSync("npm pack --dry-run --ignore-scripts --json", { cwd: SWATLAB_FOLDER, stdio: "pipe" });
    files = Object.values(JSON.parse(listed))[0].files.map(({ path }) => path);
  });

  it("holds what users need", () => {
    const needed = [
      ...[manifest.main, manifest.types, manifest.bin.swatlab].map((path) => path.replace("./", "")),
      "dist/kernel-helpers/launcher.js",
      "dist/notebook-app/server/server.js",
      ...["index.html", "main.js", "main.css", "schemas.json", "katex.cjs"].map((name) => `dist/page/${name}`),
      "dist/src/engines/builtin/hydrology/wasm/landscape.wasm",
      "dist/src/engines/builtin/hydrology/wasm/landscape.json",
      "data/demo/TxtInOut/file.cio",
      "docs/command-line.md",
      "CITATION.cff",
    ];
    assert.deepEqual(
      needed.filter((file) => !files.includes(file)),
      [],
    );
    assert.equal(
      files.some((file) => file.endsWith(".ipynb")),
      existsSync(join(SWATLAB_FOLDER, "notebooks")),
    );
  });

  it("is cited with its own version and licence", () => {
    const lines = read("CITATION.cff").split(/\r?\n/);
    for (const key of ["version", "license"]) assert.ok(lines.includes(`${key}: ${manifest[key]}`), key);
  });

  it("holds nothing else, and nothing whose source is gone", () => {
    assert.deepEqual(
      files.filter((file) => !WANTED.some((pattern) => pattern.test(file))),
      [],
    );
    const sources = files.flatMap(
      (file) => /^dist\/((?:src|kernel-helpers|notebook-app)\/.*)\.js$/.exec(file)?.[1] ?? [],
    );
    assert.deepEqual(
      sources.filter((source) => !existsSync(join(SWATLAB_FOLDER, `${source}.ts`))),
      [],
    );
  });

  it("declares every package that it imports", () => {
    const imported = files
      .filter((file) => file.endsWith(".js") && !file.startsWith("dist/page/"))
      .flatMap((file) => Array.from(read(file).matchAll(IMPORT), ([, id]) => /^(@[^/]+\/)?[^/]+/.exec(id)[0]));
    assert.ok(["arquero", "iconv-lite", "tslab"].every((name) => imported.includes(name)));
    const optional = (name) => manifest.peerDependenciesMeta[name]?.optional;
    const known = (name) => isBuiltin(name) || name === "swatlab" || name in manifest.dependencies || optional(name);
    assert.deepEqual(
      [...new Set(imported)].filter((name) => !known(name)),
      [],
    );
  });

  it("has types that a strict project checks without our development packages", () => {
    const project = tempFolder();
    for (const file of files.filter((file) => /\.d\.ts$|^package\.json$/.test(file))) {
      cpSync(join(SWATLAB_FOLDER, file), join(project, "node_modules", "swatlab", file));
    }
    for (const [path, { dev }] of Object.entries(JSON.parse(read("package-lock.json")).packages)) {
      if (dev || path.lastIndexOf("node_modules") !== 0 || !existsSync(join(SWATLAB_FOLDER, path))) continue;
      mkdirSync(dirname(join(project, path)), { recursive: true });
      symlinkSync(join(SWATLAB_FOLDER, path), join(project, path), "junction");
    }
    const file = join(project, "study.mts");
    writeFileSync(file, 'import { openDemo } from "swatlab";\nconst wrong: number = (await openDemo()).check();');
    const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [] };
    const program = ts.createProgram([file], { ...options, preserveSymlinks: true });
    // The declarations of Arquero and Plot have faults of their own.
    const faults = program
      .getSourceFiles()
      .filter(({ fileName }) => /node_modules\/swatlab\/|study\.mts$/.test(fileName))
      .flatMap((source) => program.getSemanticDiagnostics(source))
      .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
    assert.equal(faults.length, 1, faults.join("\n"));
    assert.match(faults[0], /study\.mts: Type 'ColumnTable' is not assignable to type 'number'/);
  });
});
