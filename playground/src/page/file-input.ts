import { byId } from "./dom.js";

/** Calls back with the files that are picked, or dropped anywhere on the page. */
export function onFiles(open: (files: File[]) => void): void {
  const picker = byId<HTMLInputElement>("picker");
  picker.addEventListener("change", () => {
    open([...picker.files!]);
    // Otherwise choosing the same file again would be no change.
    picker.value = "";
  });
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  // This goes before the editor, which would paste the file's text.
  document.addEventListener("drop", dropped, { capture: true });

  function dropped(event: DragEvent): void {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.remove("dropping");
    open([...event.dataTransfer.files]);
  }
}
