// What every page of the gallery has: the colours, the search and the list of components.
import { Component } from "../../api/classes.ts";

export const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" fill="#0d9488"><rect x="2" y="2" width="9" height="9" rx="2.5"/><rect x="2" y="13" width="9" height="9" rx="2.5" opacity=".6"/><rect x="13" y="13" width="9" height="9" rx="2.5"/><circle cx="17.5" cy="6.5" r="4.5" fill="#f59e0b"/></svg>`;

export class Shell extends Component {
  static override template = `
    {% props site, title, current="" %}<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>{{ title }} · Gallery</title>
      <link rel="icon" href="{{ site.home|add:'/icon.svg' }}">
      {{ site.head }}
      {% if site.hasHtmx %}{% htmx_script %}{% endif %}
    </head>
    <body class="hc-gallery">
      <a class="skip" href="#main">Skip to the content</a>
      <header class="side">
        <a class="brand" href="{{ site.home|add:'/' }}"><img src="{{ site.home|add:'/icon.svg' }}" alt="" width="22" height="22">Gallery</a>
        <form role="search" action="{{ site.home|add:'/' }}">
          <input type="search" name="q" value="{{ site.query }}" aria-label="Search components" aria-keyshortcuts="/"
                 placeholder="Search" autocomplete="off" hx-get="{{ site.home|add:'/list' }}?current={{ current }}"
                 hx-trigger="input changed delay:100ms" hx-target="#list" hx-sync="this:replace">
          <kbd aria-hidden="true">/</kbd>
        </form>
        <nav id="list" aria-label="Components"><c-gallery.list :groups="site.groups" :current /></nav>
      </header>
      <main id="main" tabindex="-1">{{ slot }}</main>
    </body>
    </html>`;

  static override js = `
    const search = document.querySelector("[type=search]");
    const list = document.querySelector("#list");
    const current = list.querySelector("[aria-current]");
    if (current) list.scrollTop = current.offsetTop - list.offsetTop - list.clientHeight / 2;

    document.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const stops = [search, ...list.querySelectorAll("a")];
      const at = stops.indexOf(event.target);
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      const isSearching = event.key === "/" && !event.target.matches("input:not([type=radio]), textarea, select");
      const next = isSearching ? search : step && at >= 0 ? stops[at + step] : undefined;
      if (!next) return;
      event.preventDefault();
      next.focus();
    });`;

  static override css = `
    :root {
      color-scheme: light dark;
      --page: light-dark(#f7f8f8, #101314);
      --surface: light-dark(#fff, #181c1e);
      --tint: light-dark(#f1f3f4, #202628);
      --line: light-dark(#e1e5e6, #2b3235);
      --edge: light-dark(#8b9598, #687477);
      --text: light-dark(#172022, #e9eeef);
      --muted: light-dark(#566265, #9faaad);
      --accent: light-dark(#0b6b63, #5eead4);
      --accent-tint: light-dark(#dff4f1, #143632);
      --danger: light-dark(#ab1f30, #ffa0a8);
      --mono: 0.8125rem / 1.6 ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
      accent-color: var(--accent);
    }
    * { box-sizing: border-box; }
    body { margin: 0; background: var(--page); color: var(--text); font: 0.875rem / 1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
    h1, h2, h3, p, ul, pre { margin: 0; padding: 0; }
    ul { list-style: none; }
    h1 { font-size: 1.625rem; line-height: 1.25; letter-spacing: -0.02em; }
    h2, h3 { font-size: 0.9375rem; font-weight: 600; }
    a { color: var(--accent); }
    code { font: var(--mono); }
    :focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
    input, select, textarea, button { color: inherit; font: inherit; }
    input:not([type="checkbox"], [type="radio"]), select, textarea {
      width: 100%; padding: 0.375rem 0.625rem; border: 1px solid var(--edge); border-radius: 0.4375rem; background: var(--surface);
    }
    ::placeholder { color: var(--muted); }
    summary { padding: 0.5625rem 1rem; color: var(--muted); font-weight: 500; cursor: pointer; outline-offset: -2px; }
    summary:hover, [open] > summary { color: var(--text); }
    .muted { color: var(--muted); }
    .panel { overflow: clip; border: 1px solid var(--line); border-radius: 0.75rem; background: var(--surface); }
    .panel details { border-top: 1px solid var(--line); }
    .failure { padding: 1rem; overflow: auto; background: color-mix(in srgb, var(--danger) 7%, var(--surface)); color: var(--danger); font: var(--mono); white-space: pre-wrap; outline-offset: -2px; }

    .skip { position: fixed; inset: 0.75rem auto auto 0.75rem; z-index: 2; padding: 0.5rem 1rem; border-radius: 0.5rem; background: var(--surface); }
    .skip:not(:focus) { translate: 0 -5rem; }
    .side { display: grid; grid-template-columns: auto 1fr; align-items: center; gap: 0.75rem 1rem; padding: 0.75rem 1rem; border-bottom: 1px solid var(--line); background: var(--surface); }
    .brand { display: flex; align-items: center; gap: 0.5rem; color: inherit; font-size: 1rem; font-weight: 650; text-decoration: none; }
    [role="search"] { position: relative; }
    kbd { position: absolute; inset: 0.4375rem 0.5rem auto auto; padding: 0 0.4375rem; border-radius: 0.25rem; background: var(--tint); color: var(--muted); font: var(--mono); pointer-events: none; }
    input:is(:focus, :not(:placeholder-shown)) + kbd { display: none; }
    #list { grid-column: 1 / -1; max-height: 40vh; overflow: auto; }
    main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1.25rem; max-width: 84rem; margin-inline: auto; padding: 1.25rem 1rem 4rem; }
    main:focus-visible { outline: none; }

    /* A narrow screen has the overview for a list, and shows this one during a search. */
    @media (width < 56rem) {
      .side:has(input:placeholder-shown):not(:has(form:focus-within, #list:focus-within)) #list { display: none; }
    }
    @media (width >= 56rem) {
      body { padding-inline-start: 15rem; }
      .side { position: fixed; inset: 0 auto 0 0; grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr); width: 15rem; padding: 1.25rem 0.875rem 0; border-bottom: 0; border-right: 1px solid var(--line); }
      #list { align-self: stretch; max-height: none; padding-bottom: 1rem; }
      main { padding: 2rem 2rem 4rem; }
    }`;
}

export class List extends Component {
  static override template = `
    {% props groups, current %}
    {% for group in groups %}
      {% if group.name %}<p class="group">{{ group.name }}</p>{% endif %}
      <ul>
        {% for entry in group.entries %}
          <li>
            <a href="{{ entry.url }}" aria-label="{{ entry.name }}" {% if entry.name == current %}aria-current="page"{% endif %}>
              {{ entry.label }}{% if entry.previews %} <small aria-hidden="true">{{ entry.previews|length }}</small>{% endif %}
            </a>
          </li>
        {% endfor %}
      </ul>
    {% empty %}
      <p class="group" role="status">No component matches.</p>
    {% endfor %}`;

  static override scopedCss = true;

  static override css = `
    .group { padding: 0.875rem 0.625rem 0.25rem; color: var(--muted); font-size: 0.75rem; font-weight: 600; }
    a { display: flex; align-items: center; justify-content: space-between; padding: 0.25rem 0.625rem; border-radius: 0.4375rem; color: inherit; text-decoration: none; }
    a:focus-visible { outline-offset: -2px; }
    a:hover { background: var(--tint); }
    a[aria-current] { background: var(--accent-tint); color: var(--accent); font-weight: 600; }
    small { color: var(--muted); font-size: 0.75rem; font-weight: 400; }`;
}
