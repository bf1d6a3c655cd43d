/** What the kernel tells a viewer of its language, and what a notebook's file keeps of it. */
export const LANGUAGE_INFO = {
  // JupyterLab 4 looks up `name`. Earlier viewers look up `mode`.
  codemirror_mode: { mode: "typescript", name: "typescript" },
  file_extension: ".ts",
  mimetype: "text/typescript",
  name: "typescript",
  version: "5.0",
};

/**
 * The kernel.js that the classic notebook loads with a kernel. Its editor knows TypeScript only by MIME type, so this
 * adds the name above, and colours the cells that are open already.
 */
export const CLASSIC_SCRIPT = `define(["base/js/namespace", "codemirror/lib/codemirror"], (Jupyter, CodeMirror) => ({
  onload() {
    CodeMirror.defineMIME("typescript", { name: "javascript", typescript: true });
    for (const { code_mirror: editor } of Jupyter.notebook.get_cells()) {
      editor.setOption("mode", editor.getOption("mode"));
    }
  },
}));
`;
