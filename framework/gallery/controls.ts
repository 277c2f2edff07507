// A form field for each input, and the values that a visitor has changed in those fields.
import { UNKNOWN } from "../check/values.ts";
import { limitBody, readBody } from "../http/input/body.ts";
import { withLineFeeds } from "../http/input/encoding.ts";
import { type Dict, setOwn } from "../runtime/values/values.ts";
import { errors } from "./errors.ts";
import { type Input, jsonOf, type Kind, kindOfValue } from "./inputs.ts";
import type { Visit } from "./visit.ts";

export interface Control {
  readonly name: string;
  /** The name of its field. */
  readonly field: string;
  readonly kind: Kind;
  readonly options: readonly { readonly value: string; readonly label: string }[];
  /** The text that it starts with. A ticked box has "on". */
  readonly initial: string;
  /** Whether the preview gives it a value that only a render can tell, which stays while the field is empty. */
  readonly isComputed: boolean;
}

/** `given` has what the preview passes to the component. */
export function controlsFor(inputs: readonly Input[], given: ReadonlyMap<string, unknown>): Control[] {
  return inputs.map(({ name, kind: declared, choices, initial, isRequired }) => {
    const isComputed = given.get(name) === UNKNOWN;
    const value = isComputed ? undefined : given.has(name) ? given.get(name) : initial;
    const kind = declared === "other" ? kindOfValue(value) : declared;
    const options = choices.map((choice) => ({ value: jsonOf(choice) ?? "", label: String(choice) }));
    const text = textOf(kind, value);
    const isChosen = options.some((option) => option.value === text);
    if (kind === "choice" && (!isChosen || (!isRequired && (initial ?? null) === null)))
      options.unshift({ value: "", label: isComputed ? "(as in the preview)" : "(none)" });
    return {
      name,
      field: `input:${name}`,
      kind,
      options,
      initial: kind !== "choice" || isChosen ? text : "",
      isComputed,
    };
  });
}

function textOf(kind: Kind, value: unknown): string {
  if (value === undefined || value === null) return "";
  if (kind === "boolean") return value ? "on" : "";
  if (kind === "date") return jsonOf(value)?.slice(1, 11) ?? "";
  return kind === "choice" || typeof value === "object"
    ? (jsonOf(value, 1)?.replace(/\n\s*/g, " ") ?? "")
    : String(value);
}

export async function readControls({ c, state }: Visit): Promise<URLSearchParams> {
  const { limits } = state.settings;
  limitBody(c, limits.bodySize);
  const body = await readBody(c, limits);
  return new URLSearchParams(
    Array.isArray(body) ? body.map(([name, value]): [string, string] => [name, String(value)]) : [],
  );
}

/** What the visitor has put in a field. */
export const typedInto = (form: URLSearchParams, field: string): string => withLineFeeds(form.get(field) ?? "");

/** Only declared inputs are read, and each as plain data, so nothing here is ever a template or HTML. */
export function changesIn(controls: readonly Control[], form: URLSearchParams): Dict {
  const changes: Dict = {};
  for (const control of controls) {
    const text = typedInto(form, control.field);
    const isSent = control.kind === "boolean" || form.has(control.field);
    if (isSent && text !== control.initial) setOwn(changes, control.name, valueIn(control, text));
  }
  return changes;
}

function valueIn({ name, kind, options }: Control, text: string): unknown {
  if (kind === "boolean") return text !== "";
  if (kind === "string") return text;
  if (text.trim() === "") return undefined;
  if (kind === "number" || kind === "date") {
    const value = kind === "number" ? Number(text) : new Date(text);
    if (!Number.isFinite(Number(value))) throw errors.invalid_control(name, `a ${kind}`);
    return value;
  }
  if (kind === "choice" && !options.some(({ value }) => value === text))
    throw errors.invalid_control(name, "one of its choices");
  // An input of unknown type takes text, unless that is written as a list or an object.
  if (kind === "other" && !/^\s*[[{]/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    if (kind === "other") return text;
    throw errors.invalid_control(name, `JSON, such as ${kind === "list" ? '["a", "b"]' : '{ "key": "value" }'}`);
  }
}

/** Values for the inputs that a component must be given, as far as they can be made up. */
export function samplesFor(inputs: readonly Input[]): Map<string, unknown> {
  const sampleOf = ({ name, kind, choices, type }: Input): unknown => {
    const samples: Partial<Dict> = {
      string: name,
      number: 1,
      boolean: false,
      date: new Date(0),
      list: [],
      choice: choices[0],
    };
    return kind === "other" && type === "" ? name : samples[kind];
  };
  return new Map(inputs.filter(({ isRequired }) => isRequired).map((input) => [input.name, sampleOf(input)]));
}
