// The steps that complete and check a component's inputs.

import type { Context } from "hono";
import type { z } from "zod";
import { errors } from "../../errors/component.ts";
import { kindOf } from "../../errors/error.ts";
import { didYouMean, misspeltAs } from "../../errors/suggest.ts";
import type { Step } from "../../runtime/component/definition.ts";
import type { ComponentNode } from "../../runtime/component/node.ts";
import { handled } from "../../runtime/values/lift.ts";
import { isCallable } from "../../runtime/values/members.ts";
import { type Dict, entriesOf, setOwn } from "../../runtime/values/values.ts";
import type { ComponentClass } from "../base/types.ts";
import { step } from "./steps.ts";

type Issue = { readonly message: string; readonly path?: readonly unknown[] | undefined; readonly keys?: string[] };

/** Where zod, valibot and arktype keep an object's fields, and the schemas that another is made of. */
interface Outline {
  readonly shape?: object;
  readonly entries?: object;
  readonly props?: readonly { readonly key: PropertyKey }[];
  readonly options?: unknown[];
  readonly in?: unknown;
  readonly out?: unknown;
  readonly innerType?: unknown;
  readonly wrapped?: unknown;
  readonly left?: unknown;
  readonly right?: unknown;
  readonly getter?: () => unknown;
  readonly distribute?: (each: (branch: Outline) => string[]) => string[][];
  readonly _zod?: { readonly def: Outline };
  readonly "~standard"?: { readonly vendor: string };
}

/** The keys of an object schema, also behind a transform or a wrapper such as `.readonly()`. */
export function keysOfSchema(schema: unknown): string[] | undefined {
  const outline = schema as Outline | null | undefined;
  if (!outline?.["~standard"]) return undefined;
  if (outline["~standard"].vendor === "arktype") return keysOfArkType(outline.in as Outline);
  const def = outline._zod?.def ?? outline;
  const fields = def.shape ?? (outline._zod ? undefined : def.entries);
  if (fields) return Object.keys(fields);
  const lazy = outline._zod && def.getter?.();
  const parts = (def.options ?? [def.in, def.out, def.innerType, def.wrapped, def.left, def.right, lazy])
    .map(keysOfSchema)
    .filter((keys) => keys !== undefined);
  return parts.length > 0 ? parts.flat() : undefined;
}

function keysOfArkType(input: Outline): string[] | undefined {
  try {
    return input.distribute?.(({ props = [] }) => props.map(({ key }) => String(key))).flat();
  } catch {
    // Asking for the props of what is no object throws.
    return undefined;
  }
}

const REQUEST_NAMES = Symbol("names that the request chose");

/** Deletes from `copy` what it got from a request's data under names that the sender chose, and no schema. */
export type NameRemover = (copy: Dict) => void;

type Noted = Context & { [REQUEST_NAMES]?: Set<NameRemover> };

export function noteRequestNames(request: Noted, remover: NameRemover): void {
  request[REQUEST_NAMES] ??= new Set();
  request[REQUEST_NAMES].add(remover);
}

/** A copy of kwargs or variables, less the names that the request chose. As attrs, they could be event handlers. */
export function withoutRequestNames(values: object | undefined, request: Noted | undefined): Dict {
  // Copying comes first, since that is what has a request's data note its names.
  const copy: Dict = { ...values };
  for (const remove of request?.[REQUEST_NAMES] ?? []) remove(copy);
  return copy;
}

/** Gives a kwarg such as `icon-name` to the declared `icon_name` or `iconName`. */
export function spellingStep(spellings: ReadonlyMap<string, string>): Step {
  return step(({ kwargs }) => {
    for (const key in kwargs) {
      const name = spellings.get(key);
      if (name === undefined || Object.hasOwn(kwargs, name)) continue;
      setOwn(kwargs, name, kwargs[key]);
      delete kwargs[key];
    }
  });
}

/** Gives a promise if one of the defaults is one. */
export function defaulter(defaults: object): (node: { kwargs: Dict }) => unknown {
  const keys = Object.keys(defaults);
  return ({ kwargs }) => {
    let waiting: Promise<void>[] | undefined;
    for (const key of keys) {
      if (Object.hasOwn(kwargs, key) && kwargs[key] !== undefined && kwargs[key] !== null) continue;
      const given = (defaults as Dict)[key];
      const value = isCallable(given) ? given() : given;
      if (value instanceof Promise) waiting = [...(waiting ?? []), setLater(kwargs, key, value)];
      else setOwn(kwargs, key, value);
    }
    return waiting && Promise.all(waiting);
  };
}

function setLater(kwargs: Dict, key: string, value: Promise<unknown>): Promise<void> {
  return handled(value.then((resolved) => setOwn(kwargs, key, resolved)));
}

export function schemaSteps(definition: { name: string; componentClass: ComponentClass }): Step[] {
  const { Args, Kwargs, Slots } = definition.componentClass;
  const steps: Step[] = [];
  const add = (
    kind: string,
    schema: z.ZodType | null | undefined,
    read: (node: ComponentNode) => unknown,
    write?: (node: ComponentNode, value: unknown) => void,
  ): void => {
    if (schema === null || schema === undefined) return;
    const standard = schema["~standard"];
    if (!standard)
      throw errors.invalid_component(
        definition.name,
        `has ${kindOf(schema)} as its schema for ${kind}, where a zod schema belongs`,
      );
    steps.push(
      step(
        (node) => standard.validate(read(node)),
        (node, result) => {
          if (result.issues)
            throw errors.invalid_input(
              node.name,
              kind,
              result.issues.map((issue) => describe(issue, read(node), schema)),
            );
          write?.(node, result.value);
        },
        kind === "kwargs" ? "Kwargs" : undefined,
      ),
    );
  };
  add(
    "args",
    Args,
    (node) => node.args,
    (node, args) => {
      node.args = args as unknown[];
    },
  );
  add(
    "kwargs",
    Kwargs,
    (node) => node.kwargs,
    (node, kwargs) => {
      node.kwargs = kwargs as Dict;
      if (!node.lifecycle.declared && !("_zod" in (Kwargs as object))) keepDroppedAsAttrs(node);
    },
  );
  add("slots", Slots, (node) => node.slots);
  return steps;
}

/** A validator that does not show its keys declares, in effect, those that it lets through. */
function keepDroppedAsAttrs({ given, kwargs }: ComponentNode): void {
  const dropped = Object.entries(given).filter(([name]) => name !== "attrs" && !(name in Object(kwargs)));
  if (dropped.length > 0) given.attrs = Object.fromEntries([...dropped, ...(entriesOf(given.attrs) ?? [])]);
}

function describe({ message, path: parts = [], keys }: Issue, input: unknown, schema: z.ZodType): string {
  // Standard Schema allows a step of the path to be `{ key }`.
  const path = Array.from(parts, (step) => (typeof step === "object" ? (step as { key: unknown }).key : step));
  const known = keysOfSchema(schema) ?? [];
  const given = Object.keys(input as object);
  const [first] = path;
  const isMissing = path.length === 1 && typeof first === "string" && !given.includes(first);
  const hint = isMissing
    ? misspeltAs(
        first,
        given.filter((key) => !known.includes(key)),
      )
    : didYouMean(keys?.[0] ?? "", known);
  return `${path.length > 0 ? `${path.map(String).join(".")}: ` : ""}${message}${hint && ` (${hint.trim()})`}`;
}
