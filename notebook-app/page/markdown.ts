// Markdown and formulas, with smaller libraries than those that JupyterLab takes.
import { ILatexTypesetter, IMarkdownParser } from "@jupyterlab/rendermime";
import renderMath from "katex/contrib/auto-render";
import { marked } from "marked";
import type { Plugin } from "./jupyterlab.js";
import "katex/dist/katex.css";

const ENVIRONMENTS = ["equation", "equation*", "align", "align*", "gather", "gather*"];
const DELIMITERS = [
  { left: "$$", right: "$$", display: true },
  { left: "$", right: "$", display: false },
  { left: "\\(", right: "\\)", display: false },
  { left: "\\[", right: "\\]", display: true },
  ...ENVIRONMENTS.map((name) => ({ left: `\\begin{${name}}`, right: `\\end{${name}}`, display: true })),
];

export const MARKDOWN: Plugin[] = [
  {
    id: "swatlab:markdown",
    provides: IMarkdownParser,
    activate: (): IMarkdownParser => ({ render: (source) => marked.parse(source, { async: true }) }),
  },
  {
    id: "swatlab:formulas",
    provides: ILatexTypesetter,
    activate: (): ILatexTypesetter => ({
      typeset(host) {
        renderMath(host, { delimiters: DELIMITERS, ignoredClasses: ["mathjax_ignore"], throwOnError: false });
      },
    }),
  },
];
