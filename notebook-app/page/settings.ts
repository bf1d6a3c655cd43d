// JupyterLab's settings and menus. What the user chooses, such as the theme, is kept in the browser.
import { SettingManager } from "@jupyterlab/services";
import type { ISettingRegistry } from "@jupyterlab/settingregistry";

export type Schemas = Record<string, ISettingRegistry.ISchema>;
type Setting = ISettingRegistry.IPlugin;

/** Where swatlab's defaults differ, by plugin. */
const DEFAULTS: Record<string, Record<string, unknown>> = {
  // With the linker, a button in a notebook that is not trusted could run its cells.
  "apputils-extension:sanitizer": { allowCommandLinker: false },
  "apputils-extension:themes": {
    theme: `JupyterLab ${matchMedia("(prefers-color-scheme: dark)").matches ? "Dark" : "Light"}`,
  },
  // The first completion waits for the compiler.
  "completer-extension:manager": { providerTimeout: 15_000 },
  "docmanager-extension:plugin": { autosaveInterval: 60 },
  "filebrowser-extension:browser": { showLastModifiedColumn: false, sortNotebooksFirst: true },
  // With every cell drawn, the page does not jump as it scrolls.
  "notebook-extension:tracker": { maxNumberOutputs: 200, windowingMode: "none" },
};

/** Commands and menus for what this page lacks: consoles, other kernels, checkpoints and so on. */
const LEFT_OUT =
  /console|checkpoint|logout|filemenu:shutdown|kernelmenu:change|toggle-autosave|hidden-files|docmanager:clone|open-url|minimap|toggle-mode|toggle-header|right-area|down-area|tabbar|activity-bar|reset-layout|side-by-side|create-output-view|share-main|sidebar:switch|settingeditor|jp-mainmenu-tabs|launcher|create-new-markdown|kernelName|contextual-help/;

function withoutLeftOut(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (!Array.isArray(value)) return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, withoutLeftOut(v)]));
  const items = value as (Partial<Record<"command" | "id" | "name", string>> & { submenu?: { id: string } })[];
  return items
    .filter((item) => !LEFT_OUT.test(item.command ?? item.submenu?.id ?? item.id ?? item.name ?? ""))
    .map(withoutLeftOut);
}

function adapted(id: string, original: ISettingRegistry.ISchema): ISettingRegistry.ISchema {
  const schema = structuredClone(original);
  for (const key of ["jupyter.lab.menus", "jupyter.lab.toolbars", "jupyter.lab.shortcuts"]) {
    if (key in schema) Object.assign(schema, { [key]: withoutLeftOut(schema[key]) });
  }
  for (const [key, value] of Object.entries(DEFAULTS[id.replace("@jupyterlab/", "")] ?? {})) {
    Object.assign(schema.properties?.[key] ?? {}, { default: value });
  }
  return schema;
}

export class Settings extends SettingManager {
  constructor(private readonly schemas: Schemas) {
    super();
  }

  override fetch(id: string): Promise<Setting> {
    if (!(id in this.schemas)) return Promise.reject(new Error(`${id} has no settings.`));
    const [schema, raw] = [adapted(id, this.schemas[id]), localStorage.getItem(id) ?? "{}"];
    return Promise.resolve({ id, schema, raw, data: { composite: {}, user: {} }, version: "" });
  }

  override async list(): Promise<{ ids: string[]; values: Setting[] }> {
    const ids = Object.keys(this.schemas);
    return { ids, values: await Promise.all(ids.map((id) => this.fetch(id))) };
  }

  override save(id: string, raw: string): Promise<void> {
    localStorage.setItem(id, raw);
    return Promise.resolve();
  }
}
