// Saves a document soon after each edit, and says above it when that fails.
import { PathExt } from "@jupyterlab/coreutils";
import type { IDocumentManager } from "@jupyterlab/docmanager";
import type { DocumentWidget } from "@jupyterlab/docregistry";
import { NotebookPanel } from "@jupyterlab/notebook";
import { ServerConnection } from "@jupyterlab/services";
import { Widget } from "@lumino/widgets";
import { editsOf, type SavedNotebook } from "../common.js";
import type { CheckedDrive, OpenDocument } from "./drive.js";
import { button, download, element } from "./elements.js";
import { reasonOf } from "./requests.js";
import { Results } from "./results.js";

const SAVE_MS = 1000;
const RETRY_MS = 10_000;

const isConflict = (error: unknown): boolean =>
  error instanceof ServerConnection.ResponseError && error.response.status === 409;

export class Saving implements OpenDocument {
  private readonly results: Results | undefined;
  private readonly notice = new Widget({ node: element("div", { className: "swatlab-notice", role: "alert" }) });
  private timer: number | undefined;
  private hasResults = false;
  /** The cells that had outputs at the last save. If there are fewer, the user has cleared some. */
  private withOutputs = 0;

  constructor(
    private readonly widget: DocumentWidget,
    private readonly drive: CheckedDrive,
    private readonly manager: IDocumentManager,
  ) {
    if (widget instanceof NotebookPanel) {
      this.results = new Results(widget, () => {
        this.hasResults = true;
        this.saveIn(SAVE_MS);
      });
    }
    this.notice.hide();
    widget.contentHeader.addWidget(this.notice);
    void widget.context.ready.then(() => {
      this.withOutputs = this.countOutputs();
      widget.context.model.contentChanged.connect(() => {
        this.saveIn(SAVE_MS);
      });
    });
    // JupyterLab takes an edit that is made during a save as saved.
    widget.context.saveState.connect((_, state) => {
      if (state === "completed" && this.hasEdits) widget.context.model.dirty = true;
    });
    // Otherwise it would offer to save an empty notebook for a file that it could not read.
    const notChanged = (): void => {
      if (!widget.context.isReady) widget.context.model.dirty = false;
    };
    notChanged();
    widget.context.model.stateChanged.connect(notChanged);
    drive.documents.add(this);
    widget.disposed.connect(() => drive.documents.delete(this));
  }

  get path(): string {
    return this.widget.context.path;
  }

  /** Outputs do not count, since the server keeps them. */
  get hasEdits(): boolean {
    const { isReady, isDisposed } = this.widget.context;
    return isReady && !isDisposed && editsOf(this.content) !== this.drive.savedEdits(this.path);
  }

  private get content(): string | SavedNotebook {
    const { model } = this.widget.context;
    return this.results ? (model.toJSON() as unknown as SavedNotebook) : model.toString();
  }

  /** A text is left as JupyterLab gives it, with the file's own line ends. */
  current(): { content?: unknown; shown?: number } {
    this.hasResults = false;
    this.withOutputs = this.countOutputs();
    return this.results ? { content: this.content, shown: this.results.shown } : {};
  }

  onSaved(shown = 0): void {
    if (this.results) this.results.saved = shown;
    this.notice.hide();
    this.saveIn(SAVE_MS);
  }

  onRefused(error: unknown): void {
    if (!isConflict(error)) {
      const again = button("Try again", () => this.save());
      this.say(`This file is not saved. ${reasonOf(error)}`, again, button("Download it", this.download.bind(this)));
      this.hasResults = true;
      this.saveIn(RETRY_MS);
    } else void this.takeNewer();
  }

  /** Takes up a change that another tab or program has made. */
  async refresh(): Promise<void> {
    const isOutdated = this.widget.context.isReady && (await this.drive.isOutdated(this.path).catch(() => false));
    if (isOutdated) await this.takeNewer();
  }

  private async takeNewer(): Promise<void> {
    const take = async (): Promise<void> => {
      if (this.hasEdits) this.offerCopy();
      else await this.reload();
    };
    await this.drive.readAhead(this.path, this.results !== undefined, take).catch((error: unknown) => {
      if (this.hasEdits) this.offerCopy();
      else this.say(`Another program has changed this file. ${reasonOf(error)}`);
    });
  }

  private countOutputs(): number {
    const { content } = this;
    return typeof content === "string" ? 0 : content.cells.filter(({ outputs = [] }) => outputs.length > 0).length;
  }

  private saveIn(delay: number): void {
    this.timer ??= window.setTimeout(() => {
      this.timer = undefined;
      if (this.widget.isDisposed) return;
      if (this.hasResults || this.hasEdits || this.countOutputs() < this.withOutputs) void this.save();
    }, delay);
  }

  async save(): Promise<void> {
    if (this.widget.context.contentsModel?.writable) await this.widget.context.save().catch(() => undefined);
  }

  private async reload(): Promise<void> {
    await this.widget.context.revert();
    this.widget.context.model.dirty = false;
    this.withOutputs = this.countOutputs();
    this.notice.hide();
  }

  private offerCopy(): void {
    this.say(
      "Another tab or program has changed this file, so your edits here are not saved.",
      button("Save my edits as a copy", () => this.saveCopy(), "swatlab-button swatlab-main"),
      button("Discard my edits", () => this.reload()),
    );
  }

  private async saveCopy(): Promise<void> {
    const [content, ending] = [this.content, PathExt.extname(this.path)];
    const [type, format] = this.results ? (["notebook", "json"] as const) : (["file", "text"] as const);
    for (let n = 1; ; n++) {
      const path = `${this.path.slice(0, this.path.length - ending.length)}-my-edits${n > 1 ? `-${n}` : ""}${ending}`;
      if ([...this.drive.documents].some((open) => open.path === path)) continue;
      try {
        await this.manager.services.contents.save(path, { type, format, content });
      } catch (error) {
        if (isConflict(error)) continue;
        this.onRefused(error);
        return;
      }
      if (editsOf(content) === editsOf(this.content)) await this.reload();
      this.manager.openOrReveal(path);
      return;
    }
  }

  private download(): void {
    const { content } = this;
    const text = typeof content === "string" ? content : JSON.stringify(content, null, 1);
    const blob = new Blob([text], { type: "application/octet-stream" });
    download(URL.createObjectURL(blob), PathExt.basename(this.path));
  }

  private say(text: string, ...buttons: HTMLElement[]): void {
    // Buttons that are replaced during a click would miss it.
    if (this.notice.isVisible && this.notice.node.firstChild?.textContent === text) return;
    this.notice.node.replaceChildren(element("span", {}, text), ...buttons);
    this.notice.show();
  }
}
