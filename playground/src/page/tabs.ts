import { button } from "./dom.js";

/** Fills a tab list, in which the arrow keys, Home and End move. The first tab starts selected. */
export function fillTabs<Title extends string>(
  list: HTMLElement,
  panel: HTMLElement,
  titles: readonly Title[],
  onSelect: (title: Title) => void,
): void {
  const tabs = titles.map((title, position) => {
    const tab = button("", () => (mark(position), onSelect(title)), title);
    tab.role = "tab";
    tab.setAttribute("aria-controls", panel.id);
    tab.addEventListener("keydown", (event) => {
      const moves: Record<string, number> = {
        ArrowLeft: position - 1,
        ArrowRight: position + 1,
        Home: 0,
        End: -1,
      };
      if (!(event.key in moves)) return;
      event.preventDefault();
      const next = tabs.at(moves[event.key] % tabs.length)!;
      next.focus();
      next.click();
    });
    return tab;
  });

  function mark(selected: number): void {
    tabs.forEach((tab, position) => {
      tab.ariaSelected = String(position === selected);
      tab.tabIndex = position === selected ? 0 : -1;
    });
    panel.ariaLabel = titles[selected];
  }

  list.replaceChildren(...tabs);
  mark(0);
}
