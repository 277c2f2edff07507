// What the gallery can render of a component: each of its previews, or else the component by itself.

import type { Write } from "../assets/render.ts";
import { callOf } from "../check/calls.ts";
import { type Documents, parseDocument } from "../check/documents.ts";
import { UNKNOWN } from "../check/values.ts";
import { isTag } from "../compiler/parse/known-tags.ts";
import type { ComponentDefinition } from "../component/registry/definition.ts";
import { writeSource } from "../component/registry/own-previews.ts";
import type { Preview } from "../component/registry/previews.ts";
import { writeComponent } from "../component/registry/render.ts";
import type { TemplateSource } from "../errors/source.ts";
import { dashSpellings } from "../runtime/component/arguments.ts";
import { type Control, changesIn, controlsFor, samplesFor, typedInto } from "./controls.ts";
import { type Input, writtenValue } from "./inputs.ts";

export interface Example {
  /** The preview's name, or "" for the component by itself. */
  readonly name: string;
  readonly code: string;
  readonly controls: readonly Control[];
  /** The inputs that a visitor must fill in before it can render. */
  readonly lacking: readonly string[];
  /** Renders it with the values of its controls. */
  writer(form: URLSearchParams | undefined): Write;
}

/** The variable that holds what the controls have changed. */
const CHANGES = "gallery_changes";
const END_OF_ARGUMENTS = /\/?>$|(?:\sas\s+\S+?)?\s*\/?\s*-?%\}$/;

/** The preview's first call of its component, and the preview with the controls' values spread last into that call. */
export function controlledCall(documents: Documents, definition: ComponentDefinition, { source }: Preview) {
  const document = parseDocument(definition.library, source, undefined);
  const calls = document.all
    .filter((node) => isTag(node, "component"))
    .map((node) => callOf(documents, document, node));
  const call = calls.find(
    (one) => one && "definition" in one && one.definition?.componentClass === definition.componentClass,
  );
  if (!call || "error" in call) return undefined;
  const { start, end } = call.node;
  const at = start + source.text.slice(start, end).search(END_OF_ARGUMENTS);
  const spread = (text = ""): string => `${text.slice(0, at)} ...${CHANGES} ${text.slice(at)}`;
  const controlled: TemplateSource = { ...source, text: spread(source.text), masked: spread(source.masked) };
  return { args: call.args, source: controlled };
}

export function exampleOf(
  documents: Documents,
  definition: ComponentDefinition,
  inputs: readonly Input[],
  preview: Preview,
): Example {
  const call = controlledCall(documents, definition, preview);
  const spellings = dashSpellings(new Set(inputs.map(({ name }) => name)));
  const given = new Map<string, unknown>();
  for (const { kind, key = "", value } of call?.args ?? []) {
    if (kind === "spread") for (const { name } of inputs) given.set(name, UNKNOWN);
    else given.set(spellings.get(key) ?? key, writtenValue(value));
  }
  const controls = call ? controlsFor(inputs, given) : [];
  return {
    name: preview.name,
    code: preview.source.text.slice(preview.start, preview.end),
    controls,
    lacking: [],
    writer(form) {
      const changes = form ? changesIn(controls, form) : {};
      const source = call && Object.keys(changes).length > 0 ? call.source : preview.source;
      return (frame, output) => writeSource(definition.library, source, { [CHANGES]: changes }, frame, output);
    },
  };
}

/** For a component that has no preview. */
export function playgroundOf(
  definition: ComponentDefinition,
  inputs: readonly Input[],
  takesContent: boolean,
): Example {
  const samples = samplesFor(inputs);
  const controls = controlsFor(inputs, samples);
  const content: Control = {
    name: "content",
    field: "content",
    kind: "string",
    options: [],
    initial: "Content",
    isComputed: false,
  };
  return {
    name: "",
    code: "",
    controls: takesContent ? [...controls, content] : controls,
    lacking: [...samples].flatMap(([name, sample]) => (sample === undefined ? name : [])),
    writer(form) {
      const kwargs = { ...Object.fromEntries(samples), ...(form && changesIn(controls, form)) };
      const text = form?.has(content.field) ? typedInto(form, content.field) : content.initial;
      const slots = takesContent && text ? { default: text } : undefined;
      return (frame, output) => writeComponent(definition, { kwargs, slots }, frame, output);
    },
  };
}
