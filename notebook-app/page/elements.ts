type Tags = HTMLElementTagNameMap;

export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(label: string, act: () => unknown, className = "swatlab-button"): HTMLButtonElement {
  return element("button", { type: "button", className, onclick: () => void act() }, label);
}

export function download(href: string, name = ""): void {
  element("a", { href, download: name }).click();
}
