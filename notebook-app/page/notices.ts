import { errorRendererFactory, IRenderMimeRegistry, RenderedError, type IRenderMime } from "@jupyterlab/rendermime";
import type { Plugin } from "./jupyterlab.js";

/** JupyterLab shows all printed notices in the red of an error, which would alarm a newcomer. */
class ErrorOrNotice extends RenderedError {
  override render(model: IRenderMime.IMimeModel): Promise<void> {
    this.toggleClass("swatlab-printed", (model as { type?: string }).type === "stream");
    return super.render(model);
  }
}

export const notices: Plugin = {
  id: "swatlab:notices",
  autoStart: true,
  requires: [IRenderMimeRegistry],
  activate(_, renderers: IRenderMimeRegistry) {
    renderers.addFactory({ ...errorRendererFactory, createRenderer: (options) => new ErrorOrNotice(options) });
  },
};
