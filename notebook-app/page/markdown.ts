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

/** For the table of contents. Lines count from 0. */
function headingsIn(source: string): { raw: string; line: number }[] {
  let next = 0;
  return marked.lexer(source).flatMap(({ type, raw }) => {
    const line = next;
    next += raw.split("\n").length - 1;
    return type === "heading" || type === "html" ? [{ raw, line }] : [];
  });
}

export const MARKDOWN: Plugin[] = [
  {
    id: "swatlab:markdown",
    provides: IMarkdownParser,
    activate: (): IMarkdownParser => ({
      render: (source) => marked.parse(source, { async: true }),
      getHeadingTokens: (source) => Promise.resolve(headingsIn(source)),
    }),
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
