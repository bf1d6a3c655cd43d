import type { JupyterFrontEnd } from "@jupyterlab/application";
import { Notification } from "@jupyterlab/apputils";
import type { FileBrowser } from "@jupyterlab/filebrowser";
import { Widget } from "@lumino/widgets";
import type { Offer } from "../common.js";
import { button, element } from "./elements.js";
import { call, reasonOf } from "./requests.js";

const section = (heading: string, ...parts: Node[]): HTMLElement =>
  element("section", {}, element("h2", {}, heading), ...parts);

const hint = (text: string): HTMLElement => element("p", { className: "swatlab-hint" }, text);

const links = (tag: "ol" | "ul", items: readonly (readonly [string, () => unknown])[]): HTMLElement =>
  element(tag, {}, ...items.map(([label, act]) => element("li", {}, button(label, act, "swatlab-link"))));

/** A line of the form, which suggests what the folder holds. */
function field(name: string, label: string, help: string, found: readonly string[], ...more: Node[]): HTMLElement {
  const input = element("input", { name, id: `swatlab-${name}`, autocomplete: "off", spellcheck: false });
  const list = element("datalist", { id: `${input.id}-found` }, ...found.map((value) => element("option", { value })));
  input.setAttribute("list", list.id);
  const row = element("div", { className: "swatlab-row" }, input, list, ...more);
  return element("div", {}, element("label", { htmlFor: input.id }, label), row, hint(help));
}

/** Offers a notebook for the user's own model, the examples, and the notebooks that are there. */
export class StartPage extends Widget {
  constructor(
    private readonly app: JupyterFrontEnd,
    private readonly files: FileBrowser,
  ) {
    super({ node: element("div", { className: "swatlab-start", tabIndex: -1 }) });
    this.attempt(async () => {
      this.fill(await call<Offer>("start"));
    });
  }

  private fill(offer: Offer): void {
    const notebooks = offer.notebooks.map((path) => [path, this.attempt.bind(this, () => this.open(path))] as const);
    const examples = offer.examples.map(
      ({ name, title }) => [title, this.attempt.bind(this, () => this.openExample(name))] as const,
    );
    const openEmpty = async (): Promise<void> => {
      await this.open((await this.app.serviceManager.contents.newUntitled({ type: "notebook" })).path);
    };
    const others = [
      ...(notebooks.length > 0 ? [section("Your notebooks", links("ul", notebooks))] : []),
      section(
        "Learn from an example",
        hint('They use a synthetic watershed, and need no SWAT program. They are copied into the folder "examples".'),
        links("ol", examples),
      ),
      section("Write your own", button("New empty notebook", this.attempt.bind(this, openEmpty))),
    ];
    this.node.replaceChildren(
      element("header", {}, element("h1", {}, "swatlab"), hint(`Your work is saved in ${offer.folder}`)),
      element("main", {}, section("Calibrate your own model", this.form(offer)), element("div", {}, ...others)),
    );
  }

  private form({ models, gauges }: Offer): HTMLFormElement {
    const problem = element("p", { className: "swatlab-problem", role: "alert" });
    const submit = element("button", { className: "swatlab-button swatlab-main" }, "Make my notebook");
    const picker = element("input", { type: "file", hidden: true });
    const pasting = 'Type or paste its path. In Windows Explorer, Shift and a right click offer "Copy as path".';
    const form = element(
      "form",
      {},
      hint("This writes a notebook that checks, calibrates and validates your model. The model is never changed."),
      field("model", "Model folder (TxtInOut)", pasting, models),
      field(
        "gauge",
        "Gauge file",
        "Dates and measured flows, in a CSV or Excel file. A file that you choose is copied here. Without one, the notebook runs the model but does not calibrate it.",
        gauges,
        button("Choose…", picker.click.bind(picker)),
        picker,
      ),
      field("reach", "Reach of the gauge", "Leave it empty if the gauge is at the outlet.", []),
      problem,
      submit,
    );
    const input = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
    if (models.length === 1) input("model").value = models[0];
    picker.onchange = this.attempt.bind(this, async () => {
      const file = picker.files?.item(0);
      if (file) input("gauge").value = (await this.files.model.upload(file)).path;
    });
    form.onsubmit = async (event) => {
      event.preventDefault();
      const label = submit.textContent;
      Object.assign(submit, { disabled: true, textContent: "Reading the model…" });
      problem.textContent = "";
      try {
        const made = await call<{ path: string; notes: string }>("start/model", Object.fromEntries(new FormData(form)));
        if (made.notes) Notification.info(made.notes, { autoClose: 20_000 });
        await this.open(made.path);
      } catch (error) {
        problem.textContent = reasonOf(error);
      }
      Object.assign(submit, { disabled: false, textContent: label });
    };
    return form;
  }

  private async openExample(name: string): Promise<void> {
    await this.open(`${(await call<{ folder: string }>("start/examples", {})).folder}/${name}`);
  }

  private async open(path: string): Promise<void> {
    await this.app.commands.execute("filebrowser:open-path", { path, dontShowBrowser: true });
    this.parent?.dispose();
  }

  private attempt(action: () => Promise<void>): void {
    action().catch((error: unknown) => Notification.error(reasonOf(error), { autoClose: 20_000 }));
  }
}
