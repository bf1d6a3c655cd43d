import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** The folders of src/. Each imports only from those after it. */
const LAYERS = "cli swat-cup project methods results output queue engines models study runs analysis util".split(" ");
/** Methods work for any model, so they skip these. */
const MODELS = ["queue", "engines", "models"];

/** What the command line takes from src/ besides the public API: a module, or a folder if it ends in a slash. */
const CLI_EXCEPTIONS = [
  "util/",
  // Project files, the demo, reports and reproducing, which no notebook calls.
  ...["project/", "methods/", "results/", "output/documents/", "output/plots/figure"],
  // Workers and the store's upkeep.
  ...["queue/address", "queue/worker", "runs/store/inventory"],
  // `init` and `doctor` look at a model, a gauge file or a program before there is a project.
  ...["study/", "engines/", "models/", "runs/engine"],
];

/** The same for the kernel, which shows values and errors, saves plots, writes pages and checks objectives' names. */
const KERNEL_EXCEPTIONS = ["util/", "output/documents/", "output/plots/", "analysis/objectives/objectives"];

/** Calls of node:fs that fail on Windows, silently or for a moment. `cpSync` has `rmSync`'s fault with accents. */
const UNSAFE_CALLS = "/^(rm|rmdir|unlink|rename|cp|realpath)(Sync)?$/";

function restrict(files, regexes, message) {
  const patterns = regexes.map((regex) => ({ regex, message }));
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

/** Forbids a folder all those before it, the kernel and the public API. Types count too. */
function layer(folder, index) {
  const skipped = folder === "methods" ? MODELS : [];
  const folders = [...LAYERS.slice(0, index), ...skipped, "kernel-helpers", "notebook-app"].join("|");
  const message = "Imports point one way: see docs/contributing.md.";
  // A path that climbs to src/ has as many steps up as the file has folders.
  return [1, 2, 3, 4, 5, 6].map((depth) => {
    const up = String.raw`^(\.\./){${depth},}`;
    return restrict(
      [`src/${folder}/${"*/".repeat(depth - 1)}*.ts`],
      [`${up}((${folders})/|index\\.js$)`, "^swatlab$"],
      message,
    );
  });
}

/** @param source The way from these files to src/, as a pattern. */
function publicOnly(files, source, exceptions) {
  const allowed = ["index", ...exceptions].map((name) => (name.endsWith("/") ? name : String.raw`${name}\.js$`));
  const message = "Use the public API, or list the exception in eslint.config.js.";
  return restrict(files, [`^${source}(?!${allowed.join("|")})`], message);
}

export default defineConfig(
  { ignores: ["dist/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "no-undef": "off" } },
  {
    files: ["src/**/*.ts", "kernel-helpers/**/*.ts", "notebook-app/**/*.ts", "scripts/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ["tsconfig.check.json", "notebook-app/page/tsconfig.json"],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      // Options come from untyped notebook cells, so checks that the types call needless are needed.
      "@typescript-eslint/no-unnecessary-condition": "off",
    },
  },
  {
    files: ["src/**/*.ts", "kernel-helpers/**/*.ts", "notebook-app/**/*.ts"],
    ignores: ["src/util/files/disk.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        ...[
          `ImportDeclaration[source.value=/^(node:)?fs/] > ImportSpecifier[imported.name=${UNSAFE_CALLS}]`,
          `MemberExpression[object.name=/^(fs|promises)$/][property.name=${UNSAFE_CALLS}]`,
        ].map((selector) => ({ selector, message: "Use src/util/files/disk.ts, which holds on Windows too." })),
      ],
    },
  },
  // A later entry replaces an earlier one for the files that both match.
  restrict(["src/*/**"], ["."], "This folder is not among the LAYERS of eslint.config.js."),
  LAYERS.flatMap(layer),
  publicOnly(["src/cli/*"], String.raw`\.\./`, [...CLI_EXCEPTIONS, "../kernel-helpers/", "../notebook-app/"]),
  publicOnly(["src/cli/*/*"], String.raw`\.\./\.\./`, [...CLI_EXCEPTIONS, "../kernel-helpers/"]),
  publicOnly(["kernel-helpers/**", "notebook-app/**"], String.raw`(\.\./)+src/`, KERNEL_EXCEPTIONS),
);
