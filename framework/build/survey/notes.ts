// What the app does while it loads: the registries that it makes, what they discover, and what they ask of the disk.
import { relative, resolve, sep } from "node:path";
import type { ComponentClass } from "../../component/base/types.ts";
import { type Origin, origins } from "../../component/registry/origins.ts";
import { type RegistryState, stateListeners } from "../../component/registry/state.ts";
import { type Discovered, discoveryListeners } from "../../discovery/discover.ts";
import { exportsOf } from "../../discovery/members.ts";
import type { StyleBuildOptions } from "../../node/asset-types.ts";
import { listeners, type Questions } from "../../node/questions.ts";
import { discoveryKey, type Namer, questionKey, withPaths } from "../stand-ins/keys.ts";
import type { BuiltStyle, Discovery, Packed } from "../stand-ins/tables.ts";

export function pack(body: string | Uint8Array): Packed {
  if (typeof body === "string") return body;
  const bytes = Buffer.from(body);
  const text = bytes.toString();
  return !text.includes("\0") && bytes.equals(Buffer.from(text)) ? text : { base64: bytes.toString("base64") };
}

export class Notes {
  readonly states: RegistryState[] = [];
  readonly discovering = new Set<RegistryState>();
  readonly discoveries: Record<string, Discovery> = {};
  readonly paths = new Set<string>();
  readonly #root = process.cwd();
  readonly #answers = new Map<string, Promise<unknown>[]>();

  readonly nameOf: Namer = (path) => {
    const name = relative(this.#root, resolve(path)).replaceAll(sep, "/") || ".";
    this.paths.add(name);
    return name;
  };

  constructor() {
    stateListeners.add((state) => this.states.push(state));
    discoveryListeners.add((state, discovered) => this.#noteDiscovery(state, discovered));
    listeners.add((name, parameters) => this.#noteQuestion(name, parameters));
  }

  /** The answers that were given, without those to questions that failed. */
  async answers(): Promise<Record<string, unknown[]>> {
    const entries = Array.from(this.#answers, async ([key, given]) => {
      const results = await Promise.allSettled(given);
      return [key, results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []))];
    });
    return Object.fromEntries(await Promise.all(entries));
  }

  #noteQuestion(name: keyof Questions, parameters: unknown[]): (answer: unknown) => void {
    const key = questionKey(name, parameters, this.nameOf);
    const published: BuiltStyle["published"][number][] = [];
    if (name === "bundleStyle") {
      const options = parameters[1] as StyleBuildOptions;
      const publish = (file: string, body: Uint8Array): string => {
        const url = options.publish(file, body);
        published.push([file, pack(body), url]);
        return url;
      };
      parameters[1] = { ...options, publish };
    }
    return (answer) => {
      const noted = Promise.resolve(answer).then((value) =>
        name === "bundleStyle"
          ? {
              text: value,
              scopeAttribute: (parameters[1] as StyleBuildOptions).scopeAttribute,
              published: published.sort((a, b) => (a[2] < b[2] ? -1 : 1)),
            }
          : withPaths(value, this.nameOf, name === "callerOf"),
      );
      noted.catch(() => {});
      this.#answers.set(key, name === "callerOf" ? [...(this.#answers.get(key) ?? []), noted] : [noted]);
    };
  }

  #noteDiscovery(state: RegistryState, { modules, members }: Discovered): void {
    this.discovering.add(state);
    const files = [...modules.keys()].sort();
    const exported = new Map<unknown, [number, string]>();
    for (const [index, file] of files.entries())
      for (const [key, value] of Object.entries(exportsOf(modules.get(file) ?? {}))) exported.set(value, [index, key]);
    const describe = ([componentClass, name]: [ComponentClass, string]) => ({
      name,
      origin: withPaths(origins.get(componentClass) as Origin, this.nameOf),
      from: exported.get(componentClass),
    });
    this.discoveries[discoveryKey(state.settings, this.nameOf)] ??= {
      modules: files.map(this.nameOf),
      members: Array.from(members, describe),
    };
  }
}
