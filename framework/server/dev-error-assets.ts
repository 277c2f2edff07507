// The style and script of the error page. They are files, not inline, so that a strict CSP lets them in.

const css = `
.hc-error {
  box-sizing: border-box; padding: 1.5rem 2rem; border: 0; border-top: 4px solid #ff6b6b;
  background: #1b1d23; color: #e8e9ed; color-scheme: dark; font: 15px/1.5 system-ui, sans-serif; text-align: start;
}
body.hc-error { margin: 0; min-height: 100vh; }
dialog.hc-error {
  position: fixed; inset: 0; z-index: 2147483647; margin: auto; width: 64rem; max-width: 94vw; max-height: 90vh;
  overflow: auto; border-radius: 6px;
}
dialog.hc-error::backdrop { background: #000a; }
.hc-error :is(h1, h2, p, ol, li, pre, code, form, button, details, summary) { all: revert; }
.hc-error h1 { margin: 0.25rem 0 1rem; color: #ff9b9b; font-size: 1.25rem; white-space: pre-wrap; overflow-wrap: anywhere; }
.hc-error h2 { margin: 1.5rem 0 0.5rem; font-size: 1rem; }
.hc-error p { margin: 0; color: #b4b8c5; overflow-wrap: anywhere; }
.hc-error pre { padding: 1rem; overflow: auto; border-radius: 4px; background: #101115; }
.hc-error :is(pre, code) { font: 13px/1.5 ui-monospace, monospace; }
.hc-error details { margin-top: 1.5rem; }
.hc-error form { float: right; }
`;

// A modal dialog is drawn above the page's own, and Escape closes it.
const js = `
customElements.get("hc-error-overlay") ?? customElements.define("hc-error-overlay", class extends HTMLElement {
  connectedCallback() {
    for (const other of document.querySelectorAll("hc-error-overlay")) if (other !== this) other.remove();
    const dialog = this.querySelector("dialog");
    if (!dialog) return;
    dialog.removeAttribute("open");
    dialog.showModal();
    dialog.addEventListener("close", () => this.remove());
  }
});
`;

export const DEV_ERROR_STYLE = "dev-error.css";
export const DEV_ERROR_SCRIPT = "dev-error.js";

export const DEV_ERROR_ASSETS = new Map([
  [DEV_ERROR_STYLE, { type: "text/css; charset=utf-8", text: css }],
  [DEV_ERROR_SCRIPT, { type: "text/javascript; charset=utf-8", text: js }],
]);
