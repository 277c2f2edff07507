// The script of a streamed page: puts deferred parts in their places, and starts the page before the last has come.
import { IS_BROKEN, IS_SHELL, SIGNAL } from "../stream/protocol.ts";
import { takeLateHead, takeStyles } from "./stream/head.ts";
import { takeParts } from "./stream/parts.ts";
import { startAtEnd, startEarly } from "./stream/start.ts";

class Signal extends HTMLElement {
  connectedCallback(): void {
    this.remove();
    takeLateHead();
    takeStyles();
    takeParts();
    if (this.hasAttribute(IS_SHELL)) startEarly();
    if (this.hasAttribute(IS_BROKEN)) showNotice();
  }
}

/** The notice came wherever the page broke off, which may be out of sight. */
function showNotice(): void {
  const notice = document.querySelector("[data-hc-broken]") as HTMLElement;
  notice.style.cssText =
    "position:fixed;inset:auto 0 0;z-index:2147483647;max-height:50vh;overflow:auto;padding:1em;background:#8c1d18;color:#fff";
  document.body.append(notice);
  const detail = { source: "stream", error: new Error("The page's render failed after it had begun to arrive") };
  document.dispatchEvent(new CustomEvent("hc:error", { bubbles: true, detail }));
}

// The script is repeated after a stylesheet, only to make the parser wait for that.
if (customElements.get(SIGNAL)) document.currentScript?.remove();
else {
  customElements.define(SIGNAL, Signal);
  startAtEnd();
}
