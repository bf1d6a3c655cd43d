// Which documents are open, and that none is closed with edits that are not saved.
import { ILabShell, type JupyterFrontEnd } from "@jupyterlab/application";
import { Notification } from "@jupyterlab/apputils";
import { PathExt, URLExt } from "@jupyterlab/coreutils";
import { IDocumentManager, IDocumentWidgetOpener } from "@jupyterlab/docmanager";
import { ABCWidgetFactory, DocumentWidget, type DocumentRegistry } from "@jupyterlab/docregistry";
import { Widget } from "@lumino/widgets";
import { START } from "./commands.js";
import type { CheckedDrive } from "./drive.js";
import { element } from "./elements.js";
import type { Plugin } from "./jupyterlab.js";
import { STOPPED } from "./requests.js";
import { Saving } from "./saving.js";

const PREFIX = "/notebooks/";
const REFRESH_MS = 5000;
const NARROW_PIXELS = 800;

/** Shows a report. The server gives it in a sandbox, so its scripts cannot reach this page. */
class ReportFactory extends ABCWidgetFactory<DocumentWidget> {
  protected createNewWidget(context: DocumentRegistry.Context): DocumentWidget {
    const node = element("iframe", { className: "swatlab-report", title: context.path });
    node.src = `/files/${URLExt.encodeParts(context.path)}`;
    return new DocumentWidget({ content: new Widget({ node }), context });
  }
}

function keepSaved(drive: CheckedDrive, manager: IDocumentManager, opener: IDocumentWidgetOpener): void {
  const savings = new Map<Widget, Saving>();
  opener.opened.connect((_, widget) => {
    const isEdited = ["jp-Notebook", "jp-FileEditor"].some((name) => widget.content.hasClass(name));
    if (!isEdited) drive.viewed.add(widget.context);
    else if (widget instanceof DocumentWidget && !savings.has(widget))
      savings.set(widget, new Saving(widget as DocumentWidget, drive, manager));
    widget.disposed.connect(() => {
      savings.delete(widget);
      drive.viewed.delete(widget.context);
    });
  });
  window.addEventListener("beforeunload", (event) => {
    if ([...savings.values()].some(({ hasEdits }) => hasEdits)) event.preventDefault();
  });
  const refresh = (): void => {
    if (!document.hidden) for (const saving of savings.values()) void saving.refresh();
  };
  window.addEventListener("focus", refresh);
  setInterval(refresh, REFRESH_MS);
}

/** The document in the address and those that still run. With none in the address, all that have a kernel. */
async function openFirst(app: JupyterFrontEnd, shell: ILabShell, named: string | undefined): Promise<void> {
  await Promise.all([app.restored, app.serviceManager.ready]);
  const running = Array.from(app.serviceManager.sessions.running())
    .filter(({ kernel }) => named === undefined || kernel?.execution_state === "busy")
    .map(({ path }) => path);
  for (const path of new Set([...running.filter((path) => path !== named), named ?? []].flat())) {
    await app.commands.execute("docmanager:open", { path }).catch(() => {
      Notification.warning(`${path} is not in this folder.`, { autoClose: 8000 });
    });
  }
  if (named !== undefined) await app.commands.execute("filebrowser:go-to-path", { path: named, dontShowBrowser: true });
  const offerStart = (): void => {
    if (shell.isEmpty("main")) void app.commands.execute(START);
  };
  offerStart();
  // "Save As" closes one document a moment before it opens the other.
  shell.layoutModified.connect(() => setTimeout(offerStart, 500));
  shell.collapseRight();
  if (window.innerWidth < NARROW_PIXELS) shell.collapseLeft();
  else shell.activateById("filebrowser");
  if (shell.currentWidget) shell.activateById(shell.currentWidget.id);
  document.getElementById("swatlab-loading")?.remove();
}

function watchServer({ serviceManager: { sessions } }: JupyterFrontEnd): void {
  let shown: string | undefined;
  sessions.connectionFailure.connect(() => (shown ??= Notification.error(STOPPED, { autoClose: false })));
  sessions.runningChanged.connect(() => {
    if (shown !== undefined) Notification.dismiss(shown);
    shown = undefined;
  });
}

export const documents = (drive: CheckedDrive): Plugin => ({
  id: "swatlab:documents",
  autoStart: true,
  requires: [ILabShell, IDocumentManager, IDocumentWidgetOpener],
  activate(app, shell: ILabShell, manager: IDocumentManager, opener: IDocumentWidgetOpener) {
    // After JupyterLab's viewer of pictures, which would give an SVG this page's origin.
    void app.started.then(() => {
      const fileTypes = ["html", "PDF", "svg"];
      app.docRegistry.addFileType({ name: "html", extensions: [".html", ".htm"], mimeTypes: ["text/html"] });
      app.docRegistry.addWidgetFactory(
        new ReportFactory({ name: "Report", modelName: "base64", fileTypes, defaultFor: fileTypes, readOnly: true }),
      );
    });
    // The list of files calls this while no document is open, which is too soon for the start page.
    app.commands.addCommand("launcher:create", { execute: () => undefined });
    keepSaved(drive, manager, opener);
    watchServer(app);

    const { pathname } = location;
    // The token leaves the address, since the cookie now stands for it.
    history.replaceState(null, "", pathname);
    shell.currentPathChanged.connect((_, { newValue: path }) => {
      history.replaceState(null, "", path ? PREFIX + URLExt.encodeParts(path) : "/");
      document.title = path ? `${PathExt.basename(path)} - swatlab` : "swatlab";
    });
    const named = pathname.startsWith(PREFIX) ? decodeURIComponent(pathname.slice(PREFIX.length)) : undefined;
    void openFirst(app, shell, named || undefined);
  },
});
