// Bundles the page of `swatlab notebook` with JupyterLab's packages, so that users need none of them.
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type Plugin } from "esbuild";
import { remove } from "../src/util/files/disk.js";
import { SWATLAB_FOLDER } from "../src/util/package-info.js";

const source = join(SWATLAB_FOLDER, "notebook-app", "page");
const outdir = join(SWATLAB_FOLDER, "dist", "page");
const packages = join(SWATLAB_FOLDER, "node_modules");

/** JupyterLab's packages are written for webpack. */
const asWebpack: Plugin = {
  name: "as-webpack",
  setup(bundler) {
    // Every browser reads woff2, so the other forms of a font are left out.
    bundler.onResolve({ filter: /\.(eot|ttf|woff)(\?.*)?$|\.svg#fontawesome$/ }, () => ({ external: true }));
    bundler.onResolve({ filter: /^~/ }, ({ path, kind, resolveDir }) =>
      bundler.resolve(path.slice(1), { kind, resolveDir }),
    );
    // An icon is text in a script, and an address in a style sheet.
    bundler.onResolve({ filter: /\.svg$/ }, ({ path, kind, resolveDir }) =>
      kind === "url-token" ? { path: join(resolveDir, path), namespace: "picture" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "picture" }, ({ path }) => ({
      contents: readFileSync(path),
      loader: "dataurl",
    }));
    // Two packages have a copy of these each, but a page can define an element only once.
    const owner = join(packages, "@jupyterlab", "ui-components");
    bundler.onResolve({ filter: /^@jupyter\/(web|react)-components$/ }, ({ path, kind, resolveDir }) =>
      resolveDir === owner ? undefined : bundler.resolve(path, { kind, resolveDir: owner }),
    );
  },
};

const themes = ["light", "dark"].map((name) => ({
  in: join(packages, "@jupyterlab", `theme-${name}-extension`, "style", "theme.css"),
  out: `themes/@jupyterlab/theme-${name}-extension/index`,
}));

remove(outdir);
const { metafile } = await build({
  absWorkingDir: SWATLAB_FOLDER,
  entryPoints: [{ in: join(source, "main.ts"), out: "main" }, ...themes],
  outdir,
  bundle: true,
  // The editor loads a language when it first needs it.
  splitting: true,
  format: "esm",
  target: "es2022",
  minify: true,
  metafile: true,
  legalComments: "none",
  mainFields: ["browser", "module", "main"],
  define: { "process.env.NODE_ENV": '"production"', global: "globalThis" },
  inject: [join(source, "process.ts")],
  loader: { ".svg": "text", ".raw.css": "text", ".woff2": "file", ".png": "dataurl", ".gif": "dataurl" },
  plugins: [asWebpack],
  logLevel: "error",
});

const bundled = new Set(
  Object.keys(metafile.inputs).flatMap((file) => /^[^:]*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
);
const schemas: Record<string, unknown> = {};
const licences: string[] = [];
for (const folder of [...bundled].sort().map((path) => join(SWATLAB_FOLDER, path))) {
  const read = (...parts: string[]): string => readFileSync(join(folder, ...parts), "utf8");
  const { name, version, license } = JSON.parse(read("package.json")) as Record<string, string>;
  const texts = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  licences.push([`${name} ${version} (${license})`, ...texts.map((file) => read(file))].join("\n\n"));
  if (!name.startsWith("@jupyterlab/") || !existsSync(join(folder, "schema"))) continue;
  for (const file of readdirSync(join(folder, "schema"))) {
    schemas[`${name}:${basename(file, ".json")}`] = JSON.parse(read("schema", file));
  }
}
writeFileSync(join(outdir, "schemas.json"), JSON.stringify(schemas));
writeFileSync(join(outdir, "licences.txt"), licences.join(`\n\n${"-".repeat(80)}\n\n`));
for (const file of ["index.html", "icon.svg"]) copyFileSync(join(source, file), join(outdir, file));
// For the formulas of an exported page, which the server writes.
copyFileSync(join(packages, "katex", "dist", "katex.min.js"), join(outdir, "katex.cjs"));
