// swatlab's own commands, and their places in JupyterLab's menus.
import type { JupyterFrontEnd } from "@jupyterlab/application";
import {
  Dialog,
  ICommandPalette,
  InputDialog,
  MainAreaWidget,
  showDialog,
  showErrorMessage,
} from "@jupyterlab/apputils";
import type { Cell } from "@jupyterlab/cells";
import { URLExt } from "@jupyterlab/coreutils";
import { IDefaultFileBrowser } from "@jupyterlab/filebrowser";
import { INotebookTracker } from "@jupyterlab/notebook";
import type { ISettingRegistry } from "@jupyterlab/settingregistry";
import { addIcon, downloadIcon, homeIcon } from "@jupyterlab/ui-components";
import { Widget } from "@lumino/widgets";
import type { CheckedDrive } from "./drive.js";
import { download, element } from "./elements.js";
import type { Plugin } from "./jupyterlab.js";
import { call } from "./requests.js";
import { StartPage } from "./start-page.js";

export const COMMANDS_ID = "swatlab:commands";
export const START = "swatlab:start";
const [EXPORT, TAGS, STOP, MANUAL] = ["swatlab:export", "swatlab:tags", "swatlab:stop", "swatlab:manual"];

const manualItem = (label: string, page: string): ISettingRegistry.IMenuItem => ({
  command: MANUAL,
  args: { label, page },
  rank: 0,
});

export const MENUS: ISettingRegistry.ISchema = {
  type: "object",
  properties: {},
  "jupyter.lab.menus": {
    context: [],
    main: [
      {
        id: "jp-mainmenu-file",
        items: [
          { command: START, rank: 0.5 },
          { type: "separator", rank: 10 },
          { command: EXPORT, rank: 10 },
          { command: "notebook:trust", rank: 10 },
          { type: "separator", rank: 100 },
          { command: STOP, rank: 100 },
        ],
      },
      { id: "jp-mainmenu-edit", items: [{ command: TAGS, rank: 9 }] },
      {
        id: "jp-mainmenu-help",
        items: [
          manualItem("How to Use This Notebook", "manual/docs/built-in-notebook.md"),
          manualItem("The swatlab Manual", "manual/README.md"),
          { ...manualItem("Licences", "static/licences.txt"), rank: 100 },
        ],
      },
    ],
  },
  "jupyter.lab.toolbars": {
    FileBrowser: [{ name: "start", command: START, args: { toolbar: true }, rank: 1 }],
    Notebook: [{ name: "export", command: EXPORT, args: { toolbar: true }, label: "HTML", rank: 900 }],
  },
};

async function editTags({ model }: Cell): Promise<void> {
  const text = ((model.getMetadata("tags") ?? []) as string[]).join(" ");
  const { value } = await InputDialog.getText({ title: "Tags of this cell", label: "Put spaces between them.", text });
  if (value !== null) model.setMetadata("tags", value.match(/[^\s,]+/g) ?? undefined);
}

async function stop(app: JupyterFrontEnd, drive: CheckedDrive): Promise<void> {
  const { button } = await showDialog({
    title: "Stop swatlab?",
    body: "Your notebooks are saved first. A calibration that still runs is stopped, and its finished runs are kept.",
    buttons: [Dialog.cancelButton(), Dialog.warnButton({ label: "Stop" })],
  });
  if (!button.accept) return;
  const edited = [...drive.documents].filter(({ hasEdits }) => hasEdits);
  await Promise.all(edited.map((open) => open.save()));
  const unsaved = edited.find(({ hasEdits }) => hasEdits);
  if (unsaved) {
    await showErrorMessage("swatlab goes on", `${unsaved.path} could not be saved. The bar above it says why.`);
    return;
  }
  await call("shutdown", {});
  app.serviceManager.dispose();
  document.body.append(element("p", { id: "swatlab-loading" }, "swatlab has stopped. You can close this tab."));
}

export const commands = (drive: CheckedDrive): Plugin => ({
  id: COMMANDS_ID,
  autoStart: true,
  requires: [INotebookTracker, IDefaultFileBrowser, ICommandPalette],
  activate(app, notebooks: INotebookTracker, files: IDefaultFileBrowser, palette: ICommandPalette) {
    let start: MainAreaWidget | undefined;
    app.commands.addCommand(START, {
      label: "Start Page",
      caption: "A notebook for your own model, the examples, or an empty notebook",
      icon: ({ toolbar }) => (toolbar ? addIcon : undefined),
      execute() {
        if (!start || start.isDisposed) {
          start = new MainAreaWidget({ content: new StartPage(app, files) });
          start.id = "swatlab-start";
          Object.assign(start.title, { label: "Start", icon: homeIcon });
          app.shell.add(start, "main");
        }
        app.shell.activateById(start.id);
      },
    });
    app.commands.addCommand(EXPORT, {
      label: "Export as HTML",
      caption: "Export this notebook as one HTML file",
      icon: ({ toolbar }) => (toolbar ? downloadIcon : undefined),
      isEnabled: ({ toolbar }) => Boolean(toolbar) || notebooks.currentWidget === app.shell.currentWidget,
      async execute() {
        const context = notebooks.currentWidget?.context;
        if (context?.contentsModel?.writable) await context.save();
        if (context) download(`/export/${URLExt.encodeParts(context.path)}`);
      },
    });
    app.commands.addCommand(TAGS, {
      label: "Cell Tags…",
      isEnabled: () => notebooks.currentWidget === app.shell.currentWidget,
      execute: () => notebooks.activeCell && editTags(notebooks.activeCell),
    });
    app.commands.addCommand(STOP, { label: "Stop swatlab…", execute: () => stop(app, drive) });
    app.commands.addCommand(MANUAL, {
      label: ({ label }) => label as string,
      execute: ({ page }) => window.open(`/${page as string}`, "_blank", "noopener"),
    });
    for (const command of [START, EXPORT, TAGS, STOP]) palette.addItem({ command, category: "swatlab" });

    const logo = new Widget({ node: element("div", {}, element("img", { src: "/static/icon.svg", alt: "swatlab" })) });
    logo.id = "swatlab-logo";
    app.shell.add(logo, "top", { rank: 0 });
  },
});
