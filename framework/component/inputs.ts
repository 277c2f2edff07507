// The stages that complete and check a component's inputs.
import type { z } from "zod";
import { kindOf } from "../errors/error.ts";
import { didYouMean, misspeltAs } from "../errors/suggest.ts";
import { handled } from "../template/runtime/lift.ts";
import { isCallable } from "../template/runtime/members.ts";
import { type Dict, setOwn } from "../template/runtime/values.ts";
import { errors } from "./errors.ts";
import type { ComponentDefinition } from "./registry/definition.ts";
import type { ComponentNode } from "./render/node.ts";
import { type Stage, step } from "./render/stages.ts";

type Issue = { readonly message: string; readonly path?: readonly unknown[] | undefined; readonly keys?: string[] };

/** The keys of an object schema, also behind a transform or a wrapper such as `.readonly()`. */
export function keysOfSchema(schema: unknown): string[] | undefined {
  const def = (
    schema as
      | {
          def?: {
            shape?: object;
            in?: unknown;
            out?: unknown;
            innerType?: unknown;
            options?: unknown[];
            left?: unknown;
            right?: unknown;
          };
        }
      | null
      | undefined
  )?.def;
  if (!def || def.shape) return def?.shape && Object.keys(def.shape);
  const parts = (def.options ?? [def.in, def.out, def.innerType, def.left, def.right])
    .map(keysOfSchema)
    .filter((keys) => keys !== undefined);
  return parts.length > 0 ? parts.flat() : undefined;
}

export function defaultsStage(defaults: object): Stage {
  const keys = Object.keys(defaults);
  return step(({ kwargs }) => {
    let waiting: Promise<void>[] | undefined;
    for (const key of keys) {
      if (Object.hasOwn(kwargs, key) && kwargs[key] !== undefined && kwargs[key] !== null) continue;
      const given = (defaults as Dict)[key];
      const value = isCallable(given) ? given() : given;
      if (value instanceof Promise) waiting = [...(waiting ?? []), setLater(kwargs, key, value)];
      else setOwn(kwargs, key, value);
    }
    return waiting && Promise.all(waiting);
  });
}

function setLater(kwargs: Dict, key: string, value: Promise<unknown>): Promise<void> {
  return handled(value.then((resolved) => setOwn(kwargs, key, resolved)));
}

export function schemaStages(definition: ComponentDefinition): Stage[] {
  const { Args, Kwargs, Slots } = definition.componentClass;
  const stages: Stage[] = [];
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
    stages.push(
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
    },
  );
  add("slots", Slots, (node) => node.slots);
  return stages;
}

function describe({ message, path = [], keys }: Issue, input: unknown, schema: z.ZodType): string {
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
