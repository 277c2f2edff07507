// Finding the fills of a call by running its body, where the compiler could not list them.

import { errors } from "../../errors/component.ts";
import { errors as templateErrors } from "../../errors/template.ts";
import type { Body } from "../render/bodies.ts";
import { capture } from "../render/capture.ts";
import type { Frame } from "../render/frame.ts";
import { isName, parseName } from "../render/names.ts";
import type { Output } from "../render/output.ts";
import type { Scope } from "../render/scope.ts";
import type { Template } from "../render/template.ts";
import { andThen } from "../values/lift.ts";
import type { Dict } from "../values/values.ts";
import { takeName } from "./arguments.ts";
import type { Fill } from "./fills.ts";
import { bodyFill } from "./fills.ts";
import { Slot } from "./slot.ts";

export const FILL_KEYS = ["name", "data", "fallback", "body"];
export const FILL_USAGE = '{% fill "name" data="variable" fallback="variable" %}...{% endfill %}';

const holdsFills = new WeakMap<Template, boolean>();

/** Whether a body must be run to see if it has fills. Saying no spares most bodies from being run twice. */
export function mayBringFills(
  template: Template,
  hasDefinitions: boolean,
  names: readonly (string | null)[],
  frame: Frame,
): boolean {
  return (
    (hasDefinitions && (frame.lineage ?? [template]).some(mayHoldFills)) ||
    names.some((name) => mayLoadFills(template, name))
  );
}

function mayLoadFills({ library, source }: Template, name: string | null): boolean {
  try {
    const loaded = name === null ? null : library.find(parseName(name, source.base ?? source.name).path);
    return loaded === null || (loaded !== undefined && mayHoldFills(loaded));
  } catch {
    // The include reports this itself, if it is reached.
    return false;
  }
}

function mayHoldFills(template: Template): boolean {
  if (!holdsFills.has(template)) {
    // A template may include itself.
    holdsFills.set(template, false);
    const { hasFills, templates } = template.fillSources;
    holdsFills.set(template, hasFills || templates.some((name) => mayLoadFills(template, name)));
  }
  return holdsFills.get(template) as boolean;
}

/** HTML comments may stand between fills. */
export function isOnlyComments(html: string): boolean {
  return html.replace(/<!--.*?-->/gs, "").trim() === "";
}

type Fills = readonly Fill[] | Promise<readonly Fill[]>;

/** Runs a call's body for its fills. If it has none but prints something, it is itself the default fill: `implicit`. */
export function gather(
  implicit: readonly Fill[],
  frame: Frame,
  scope: Scope,
  output: Output,
  fills: Fill[] = [],
): Fills {
  const printed = capture(output, (inner) => {
    inner.capture.gathered = fills;
    implicit[0]?.body?.(frame, scope, inner, null);
  });
  return andThen(printed, (html) => {
    if (html.trim() === "") return fills;
    if (fills.length === 0) return implicit;
    if (!isOnlyComments(html.toString())) throw errors.content_beside_fills();
    return fills;
  });
}

/** Like `gather`, for a body that is probably plain content, and may need variables that only its slot gives it. */
export function probe(implicit: readonly Fill[], frame: Frame, scope: Scope, output: Output): Fills {
  const fills: Fill[] = [];
  const orImplicit = (error?: unknown): readonly Fill[] => {
    if (fills.length > 0 && error !== undefined) throw error;
    return fills.length > 0 ? fills : implicit;
  };
  try {
    const gathered = gather(implicit, frame, scope, output, fills);
    return gathered instanceof Promise ? gathered.then(() => orImplicit(), orImplicit) : orImplicit();
  } catch (error) {
    return orImplicit(error);
  }
}

export function gatherFill(
  written: unknown,
  args: unknown[],
  kwargs: Dict,
  body: Body,
  template: Template,
  frame: Frame,
  scope: Scope,
  output: Output,
): void {
  const gathered = output.capture.gathered as Fill[] | null;
  if (!gathered) throw errors.fill_outside_component();
  const name = takeName("fill", written, { args, kwargs });
  const stray = Object.keys(kwargs).find((key) => !FILL_KEYS.includes(key));
  if (stray !== undefined) throw templateErrors.tag_usage("fill", `does not take "${stray}"`, FILL_USAGE);
  if (gathered.some((fill) => fill.name === name)) throw errors.filled_twice(name);
  const [dataName, fallbackName] = [variableIn(kwargs, "data"), variableIn(kwargs, "fallback")];
  if (dataName !== "" && dataName === fallbackName) {
    throw templateErrors.tag_usage("fill", `names "${dataName}" for both the data and the fallback`, FILL_USAGE);
  }
  const contents = kwargs.body;
  const fill =
    contents === undefined || contents === null
      ? bodyFill(name, body, template.weight, dataName, fallbackName)
      : Slot.fillOf(name, contents);
  gathered.push({ ...fill, frame, scope });
}

function variableIn(kwargs: Dict, key: string): string {
  const name = kwargs[key];
  if (name === undefined || name === null) return "";
  if (typeof name === "string" && isName(name)) return name;
  throw templateErrors.tag_usage("fill", `needs a variable's name in ${key}=, not "${String(name)}"`, FILL_USAGE);
}
