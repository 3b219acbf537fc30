type Child = Node | string;

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** Strings become text nodes, so nothing in a file can become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, onPress: () => void, ...children: Child[]): HTMLButtonElement {
  const made = element("button", className, ...children);
  made.addEventListener("click", onPress);
  return made;
}

/** A labelled menu, which gives the position of what is chosen. */
export function menu(
  label: string,
  options: readonly string[],
  chosen: number,
  onChoose: (position: number) => void,
): HTMLLabelElement {
  const select = element("select", "", ...options.map((text) => new Option(text)));
  select.ariaLabel = label;
  select.selectedIndex = chosen;
  select.addEventListener("change", () => onChoose(select.selectedIndex));
  return element("label", "menu", label, select);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
