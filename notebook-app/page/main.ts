// The page of `swatlab notebook`: JupyterLab's notebook, with a few plugins of our own.
import { JupyterLab } from "@jupyterlab/application";
import { ServerConnection, ServiceManager } from "@jupyterlab/services";
import { IStateDB, StateDB } from "@jupyterlab/statedb";
import { ITranslator, nullTranslator } from "@jupyterlab/translation";
import { JUPYTERLAB, type Plugin } from "./jupyterlab.js";
import { commands, MENUS } from "./commands.js";
import { documents } from "./documents.js";
import { CheckedDrive } from "./drive.js";
import { MARKDOWN } from "./markdown.js";
import { notices } from "./notices.js";
import { Settings, type Schemas } from "./settings.js";
import "./style.css";

/** Offers no binary protocol, which the server would refuse. */
class JsonSocket extends WebSocket {
  constructor(url: string | URL) {
    super(url, []);
  }
}

const drive = new CheckedDrive();
const plugins: Plugin[] = [
  ...JUPYTERLAB,
  ...MARKDOWN,
  commands,
  notices,
  documents(drive),
  { id: "swatlab:english", provides: ITranslator, activate: () => nullTranslator },
  // The layout is not kept: the address says what to open.
  { id: "swatlab:state", provides: IStateDB, activate: () => new StateDB() },
];

const schemas = (await (await fetch("/static/schemas.json")).json()) as Schemas;
const settings = new Settings({ ...schemas, [commands.id]: MENUS });
const serverSettings = ServerConnection.makeSettings({ WebSocket: JsonSocket });
const app = new JupyterLab({ serviceManager: new ServiceManager({ defaultDrive: drive, settings, serverSettings }) });
app.registerPlugins(plugins);
await app.start();
