import type { Render } from "./timing.ts";

const ATTRIBUTE = / ([^\s"=<>/]+)(?:="([^"]*)")?/g;

/** An opening tag with its attributes and classes in order, and without Svelte's class for scoped styles. */
function plainTag(_tag: string, name: string, attributes: string): string {
  const spelt = Array.from(attributes.matchAll(ATTRIBUTE), ([, key, value = ""]) => {
    // Between quotes only a quote needs an escape, and @kitajs/html escapes nothing else.
    const text = value.replaceAll("&lt;", "<").replaceAll("&amp;", "&");
    if (key !== "class") return ` ${key}="${text}"`;
    const classes = text.split(" ").filter((word) => word && !word.startsWith("svelte-"));
    return classes.length > 0 ? ` class="${classes.sort().join(" ")}"` : "";
  });
  return `<${name}${spelt.sort().join("")}>`;
}

const SPELLINGS: readonly [RegExp, string | typeof plainTag][] = [
  // Hydration comments, and what our components with assets add.
  [/<!--.*?-->|<script.*?<\/script>|<template.*?<\/template>|<link [^>]*>| data-hc-[\w-]+(?:="[^"]*")?/gs, ""],
  [/<!doctype html>/i, ""],
  // Each response has its own nonce. Svelte records early events on a body with rest props, for hydration.
  [/ nonce="[^"]*"| on(?:load|error)="this.__e=event"/g, ""],
  // Templates keep their indentation, and JSX drops it.
  [/\n */g, ""],
  [/<([a-z][\w-]*)((?: [^\s"=<>/]+(?:="[^"]*")?)*) ?\/?>/g, plainTag],
  // These need no escape in text, and engines differ on them. A "<" that is not escaped still shows as a difference.
  [/&gt;/g, ">"],
  [/&quot;|&#34;/g, '"'],
  [/&#x27;|&#39;/g, "'"],
];

/** Throws unless every engine gives the same HTML as the first, apart from spelling. */
export async function checkEquivalent(engines: Record<string, Render>): Promise<void> {
  let expected: string | undefined;
  for (const [name, render] of Object.entries(engines)) {
    const html = SPELLINGS.reduce((text, [pattern, plain]) => text.replace(pattern, plain), String(await render()));
    expected ??= html;
    if (html === expected) continue;
    let at = 0;
    while (html[at] === expected[at]) at++;
    const around = (text: string): string => text.slice(Math.max(0, at - 40), at + 40);
    throw new Error(`${name} gives other HTML:\n  ${around(html)}\nrather than\n  ${around(expected)}`);
  }
}
