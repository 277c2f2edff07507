// One example on a component's page: its frame or its error, its controls, its source and its HTML.
import { Component } from "../../api/classes.ts";

export class Card extends Component {
  static override template = `
    {% props card %}
    <section class="panel" id="{{ card.id }}">
      <div class="bar">
        <h2>{{ card.name|default:"Try it" }}</h2>
        <a href="{{ card.alone }}" aria-label="Open alone: {{ card.outcome.title }}">Open alone</a>
      </div>
      <div class="body">
        <div class="main">
          <div id="{{ card.id }}-outcome" class="outcome"><c-gallery.outcome ...card.outcome /></div>
          {% if card.code %}<details><summary>Source</summary><c-gallery.code :text="card.code" /></details>{% endif %}
        </div>
        {% if card.controls %}<c-gallery.controls :card />{% endif %}
      </div>
    </section>`;

  // Each change replaces the outcome, and its HTML should stay open if it was.
  static override js = `
    $onComponent((_data, { els: [card] }) => {
      const outcome = card.querySelector(".outcome");
      let isOpen = false;
      outcome.addEventListener("toggle", ({ target }) => (isOpen = target.open), true);
      const observer = new MutationObserver(() => outcome.querySelector("details")?.toggleAttribute("open", isOpen));
      observer.observe(outcome, { childList: true });
      return () => observer.disconnect();
    });`;

  static override scopedCss = true;

  static override css = `
    .bar { display: flex; align-items: baseline; justify-content: space-between; gap: 1rem; padding: 0.75rem 1rem; border-bottom: 1px solid var(--line); }
    a { flex: none; font-size: 0.8125rem; }
    .main, .outcome { display: flex; flex: 1 1 auto; flex-direction: column; min-width: 0; }
    @media (width >= 72rem) {
      .body { display: flex; }
      .main { flex-basis: 0; }
    }`;
}

export class Outcome extends Component {
  static override template = `
    {% props title, html, page, nonceMark, error, isGuess, lacking %}
    {% if error and isGuess %}
      <p class="muted">It needs more than made-up values. A preview can give it real ones.</p>
      <details><summary>What went wrong</summary><pre class="failure">{{ error }}</pre></details>
    {% elif error %}<pre class="failure" role="alert">{{ error }}</pre>
    {% elif lacking %}<p class="muted">Fill in {{ lacking|join:", " }} to see it.</p>
    {% else %}
      <c-gallery.frame :title :page :nonceMark />
      <details><summary>HTML</summary><c-gallery.code :text="html" /></details>
    {% endif %}`;

  static override scopedCss = true;

  static override css = `
    pre, p { flex: auto; }
    p { padding: 2rem 1rem; text-align: center; }`;
}

/**
 * The script writes the page into the frame. An app's policy may forbid frames that have an address, and htmx cannot
 * make requests from a `srcdoc`. A written page has the gallery's address and policy.
 */
export class Frame extends Component<{ title: string; page: string; nonceMark: string }> {
  static override template = `
    {% props title, page, nonceMark %}
    <div class="stage"><iframe title="{{ title }}"></iframe></div>`;

  override getJsData() {
    return { page: this.kwargs.page, nonceMark: this.kwargs.nonceMark };
  }

  static override js = `
    $onComponent(({ page, nonceMark }, { els: [stage] }) => {
      const frame = stage.querySelector("iframe");
      const inner = frame.contentDocument;
      const card = stage.closest("section");
      const fit = () => {
        if (!inner.body) return;
        const dialogs = [...inner.querySelectorAll("dialog[open]")].map((dialog) => dialog.scrollHeight + 96);
        const height = Math.max(inner.documentElement.offsetHeight, inner.body.scrollHeight, ...dialogs);
        // On the card, so that the next frame starts with it.
        card.style.setProperty("--height", Math.min(height, 720) + "px");
      };
      const applyScheme = () => {
        const { scheme = "auto" } = document.body.dataset;
        const root = inner.documentElement;
        if (!root || (scheme === "auto" && !frame.style.colorScheme)) return;
        frame.style.colorScheme = root.style.colorScheme = scheme === "auto" ? "" : scheme;
        root.classList.toggle("dark", scheme === "dark");
        if (scheme === "auto") delete root.dataset.theme;
        else root.dataset.theme = scheme;
      };
      const observer = new ResizeObserver(() => requestAnimationFrame(fit));

      inner.open();
      // A preview that takes the focus as it starts, as a dialog does, must give it back to the control in use.
      const control = card.querySelector("form :focus");
      const starting = new AbortController();
      const { signal } = starting;
      frame.contentWindow.addEventListener("focus", () => queueMicrotask(() => control?.focus()), { signal });
      frame.contentWindow.addEventListener("pointerdown", () => starting.abort(), { signal });
      document.addEventListener("keydown", ({ key }) => key === "Tab" && starting.abort(), { signal });
      frame.contentWindow.addEventListener("load", () => {
        applyScheme();
        observer.observe(inner.documentElement);
        new MutationObserver(fit).observe(inner, { subtree: true, childList: true, attributeFilter: ["open"] });
        setTimeout(() => starting.abort(), 1000);
      });
      // Links and forms that nothing has handled would lead away from the preview.
      frame.contentWindow.addEventListener("click", (event) => {
        if (event.target.closest?.("a[href]:not([target=_blank], [download])")) event.preventDefault();
      });
      frame.contentWindow.addEventListener("submit", (event) => {
        if ((event.submitter?.formMethod || event.target.getAttribute("method")) !== "dialog") event.preventDefault();
      });
      inner.write(page.replaceAll(nonceMark, document.querySelector("script[nonce]")?.nonce ?? ""));
      inner.close();
      applyScheme();
      document.addEventListener("gallery:switch", applyScheme);
      return () => {
        observer.disconnect();
        document.removeEventListener("gallery:switch", applyScheme);
      };
    });`;

  static override css = `
    .stage { display: grid; flex: auto; overflow-x: auto; background: radial-gradient(var(--line) 1px, transparent 0) 0 0 / 0.75rem 0.75rem var(--tint); }
    iframe { width: 100%; height: var(--height, 0); min-height: max(100%, 5rem); margin-inline: auto; border: 0; background: Canvas; box-shadow: 0 0 0 1px var(--line); }
    [data-width="tablet"] iframe { width: 768px; }
    [data-width="phone"] iframe { width: 375px; }`;
}
