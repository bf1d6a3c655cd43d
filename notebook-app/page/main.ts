// The page of `swatlab notebook`: JupyterLab's notebook, with a few plugins of our own.
import { JupyterLab } from "@jupyterlab/application";
import { ServiceManager } from "@jupyterlab/services";
import { IStateDB, StateDB } from "@jupyterlab/statedb";
import { ITranslator, nullTranslator } from "@jupyterlab/translation";
import { JUPYTERLAB, type Plugin } from "./jupyterlab.js";
import { commands, COMMANDS_ID, MENUS } from "./commands.js";
import { documents } from "./documents.js";
import { CheckedDrive } from "./drive.js";
import { MARKDOWN } from "./markdown.js";
import { notices } from "./notices.js";
import { serverSettings } from "./requests.js";
import { Settings, type Schemas } from "./settings.js";
import "./style.css";

const drive = new CheckedDrive({ serverSettings });
const plugins: Plugin[] = [
  ...JUPYTERLAB,
  ...MARKDOWN,
  commands(drive),
  notices,
  documents(drive),
  { id: "swatlab:english", provides: ITranslator, activate: () => nullTranslator },
  // The layout is not kept: the address says what to open.
  { id: "swatlab:state", provides: IStateDB, activate: () => new StateDB() },
];

const schemas = (await (await fetch("/static/schemas.json")).json()) as Schemas;
const settings = new Settings({ ...schemas, [COMMANDS_ID]: MENUS });
const app = new JupyterLab({ serviceManager: new ServiceManager({ defaultDrive: drive, settings, serverSettings }) });
// eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Plugins are typed for any front end.
app.registerPlugins(plugins);
await app.start();
