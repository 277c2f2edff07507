// Styled through the DOM, which a strict CSP allows, and with nothing from the server, which may be down.
const STYLE =
  "all:revert;position:fixed;box-sizing:border-box;width:64rem;max-width:94vw;max-height:90vh;overflow:auto;" +
  "padding:1.5rem 2rem;border:0;border-top:4px solid #ff6b6b;background:#1b1d23;color:#e8e9ed;" +
  "font:13px/1.5 ui-monospace,monospace;white-space:pre-wrap;text-align:start";

let dialog: HTMLDialogElement | undefined;

/** Shows `text` over the page until Escape is pressed. An empty text takes it away. */
export function showError(text: string): void {
  dialog?.remove();
  if (!text) return;
  dialog = document.createElement("dialog");
  dialog.style.cssText = STYLE;
  dialog.ariaLabel = "Error in the last edit";
  dialog.textContent = text;
  document.documentElement.append(dialog);
  dialog.showModal();
}
