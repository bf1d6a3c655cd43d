// JupyterLab resolves the paths of links and pictures with a copy of Node's module, which asks for this.
const cwd = (): string => "/";

export { cwd as "process.cwd" };
