// The parts of JupyterLab that the page is made of.
import type { JupyterFrontEndPlugin } from "@jupyterlab/application";
import application from "@jupyterlab/application-extension";
import apputils from "@jupyterlab/apputils-extension";
import cellToolbar from "@jupyterlab/cell-toolbar-extension";
import codemirror from "@jupyterlab/codemirror-extension";
import completer from "@jupyterlab/completer-extension";
import docmanager from "@jupyterlab/docmanager-extension";
import documentSearch from "@jupyterlab/documentsearch-extension";
import fileBrowser from "@jupyterlab/filebrowser-extension";
import fileEditor from "@jupyterlab/fileeditor-extension";
import imageViewer from "@jupyterlab/imageviewer-extension";
import mainMenu from "@jupyterlab/mainmenu-extension";
import notebook from "@jupyterlab/notebook-extension";
import rendermime from "@jupyterlab/rendermime-extension";
import shortcuts from "@jupyterlab/shortcuts-extension";
import statusBar from "@jupyterlab/statusbar-extension";
import darkTheme from "@jupyterlab/theme-dark-extension";
import lightTheme from "@jupyterlab/theme-light-extension";
import toc from "@jupyterlab/toc-extension";
import tooltip from "@jupyterlab/tooltip-extension";
import uiComponents from "@jupyterlab/ui-components-extension";
import "@jupyterlab/application-extension/style/index.js";
import "@jupyterlab/apputils-extension/style/index.js";
import "@jupyterlab/cell-toolbar-extension/style/index.js";
import "@jupyterlab/completer-extension/style/index.js";
import "@jupyterlab/documentsearch-extension/style/index.js";
import "@jupyterlab/filebrowser-extension/style/index.js";
import "@jupyterlab/fileeditor-extension/style/index.js";
import "@jupyterlab/imageviewer-extension/style/index.js";
import "@jupyterlab/mainmenu-extension/style/index.js";
import "@jupyterlab/notebook-extension/style/index.js";
import "@jupyterlab/toc-extension/style/index.js";
import "@jupyterlab/tooltip-extension/style/index.js";

export type Plugin = JupyterFrontEndPlugin<unknown>;

/** The plugins of a package whose ids end in these names. */
function only(plugins: readonly Plugin[], names: string): Plugin[] {
  return names.split(" ").map((name) => {
    const plugin = plugins.find(({ id }) => id.endsWith(`:${name}`));
    if (!plugin) throw new Error(`JupyterLab has no plugin "${name}" beside ${plugins[0].id}.`);
    return plugin;
  });
}

export const JUPYTERLAB: Plugin[] = [
  only(application, "commands context-menu layout router shell status info paths top-bar"),
  only(apputils, "palette settings themes themes-palette-menu toolbar-registry"),
  only(apputils, "sanitizer sessionDialogs utilityCommands kernel-status notification"),
  only(codemirror, "commands languages themes extensions binding services"),
  only(completer, "base-service manager"),
  only(docmanager, "opener contexts manager plugin download dialogs"),
  only(fileBrowser, "browser settings factory default-file-browser download widget"),
  only(fileEditor, "plugin widget-factory search"),
  only(mainMenu, "plugin"),
  only(notebook, "cell-executor tracker factory widget-factory execution-indicator kernel-status trust-status"),
  only(notebook, "completer search toc copy-output"),
  only(tooltip, "manager notebooks"),
  [cellToolbar, documentSearch, imageViewer, rendermime, shortcuts, statusBar, toc, uiComponents].flat(),
  [darkTheme, lightTheme],
].flat();
