// A boosted link or a history restore swaps only what is inside <body>. So where a component's root is <html>, <head>
// or <body>, its marks go on a stand-in inside the body, which comes and goes with the page.
import { attributesOf, withoutMarks } from "../runtime/render/marks.ts";
import { STAND_IN } from "./manifest.ts";
import type { Edit } from "./positions.ts";

const PAGE_TAG = /<(html|head|body)(?=\s)(?:[^>"']|"[^"]*"|'[^']*')*>/gi;
const BODY_TAG = /<body(?=\s)(?:[^>"']|"[^"]*"|'[^']*')*>/iy;

/** The edits that take the marks off those tags, and the stand-ins to put in the body. */
export function standInsFor(html: string, headEnd: number): { cuts: Edit[]; standIns: string } {
  const bodyStart = html.indexOf("<", html.startsWith("</", headEnd) ? headEnd + 1 : headEnd);
  BODY_TAG.lastIndex = bodyStart;
  const top = html.slice(0, BODY_TAG.test(html) ? BODY_TAG.lastIndex : headEnd);
  const cuts: Edit[] = [];
  let standIns = "";
  for (const { 0: tag, 1: name, index } of top.includes(" data-hc-") ? top.matchAll(PAGE_TAG) : []) {
    const marks = attributesOf(withoutMarks(tag.slice(0, -1))[1]);
    if (!marks) continue;
    cuts.push([index + tag.length - 1 - marks.length, "", marks.length]);
    // htmx 2.0.0 drops a <template> that has no element inside.
    standIns += `<template${marks} ${STAND_IN}="${name}"><br></template>`;
  }
  return { cuts, standIns };
}
