import type { CacheOptions, CacheStore } from "../../component/base/builtin-options.ts";
import type { AroundRenderContext } from "../../component/base/extension.ts";
import type { Registry } from "../../component/base/types.ts";
import type { RecordedRead } from "../../component/recording/reads.ts";
import { Recorder } from "../../component/recording/recorder.ts";
import type { Captured } from "../../runtime/render/capture.ts";
import type { TagCall } from "../../runtime/tags/custom.ts";
import { andThen, promiseIfThenable } from "../../runtime/values/lift.ts";
import { errors } from "../errors.ts";
import { type Coverage, coverageOf, keyText, type Refuse } from "./keys.ts";
import { MemoryCache } from "./memory.ts";
import { type Options, parseOptions } from "./options.ts";
import { Shelf } from "./shelf.ts";

const GIVE_KEY = "Give it a key that names what its output depends on: static Cache = { key: (component) => ... }.";
const GIVE_VARY = "Put what its output depends on after the name, as in {% cache 60 sidebar user.id %}.";
const FOR_GUESTS = 'Where visitors without one may share the output, give a value such as "guest" instead.';
const EMPTY_KEY = `Its key() gave null or undefined, which is no key. ${FOR_GUESTS}`;
const EMPTY_VARY = `The values after its name are missing or None, which is no key. ${FOR_GUESTS}`;
const GIVE_PLAIN = "Use plain data, such as an id.";
const TAG_USAGE = 'Write {% cache seconds name value... using="store" %}.';

const READS: Record<RecordedRead["kind"], (name: string) => string> = {
  request: () => "the request",
  contextProcessors: (name) => (name === "*" ? "contextProcessorsData" : `"${name}" from the context processors`),
  provided: (name) => `"${name}" from a provider outside it`,
  parent: () => "a parent outside it",
  slot: (name) => `the slot "${name}", which is filled outside it`,
  context: () => "the caller's variables",
};

/** Serves components and fragments from one registry's stores. */
export class Caching {
  readonly #registry: Registry;
  readonly #shelves = new WeakMap<CacheStore, Shelf>();
  readonly #options = new WeakMap<CacheOptions, Options>();
  #memory: MemoryCache | undefined;

  constructor(registry: Registry) {
    this.#registry = registry;
  }

  renderComponent(context: AroundRenderContext<CacheOptions>): Captured {
    const { name, config, component, attrs, recorder } = context;
    const what = `the component "${name}"`;
    const options = this.#options.get(config) ?? parseOptions(what, config);
    this.#options.set(config, options);
    const { key, ttl, timeout, store } = options;
    const uncached = (): Captured => andThen(recorder.record({ only: true }), ({ html }) => html);
    if (ttl === 0) return uncached();

    const fills = Object.entries(component.slots).map(([slotName, slot]) => [slotName, slot?.contents]);
    const given = Object.entries({ args: component.args, kwargs: component.kwargs, attrs, fills });
    const inputsOf = (refuse: Refuse): string[] => given.map(([path, value]) => keyText(value, path, refuse));
    const order = { recorder, label: name, ttl, timeout };
    const shelf = this.#shelf(store);
    return andThen(promiseIfThenable(key?.(component)), (value) => {
      const coverage = coverageOf(value);
      const own = key ? [keyText(value, "key()", refusing(what, GIVE_PLAIN)), ...marksOf(coverage)] : [];
      if (coverage !== "none") {
        let coversInputs = fills.length === 0;
        const inputs = inputsOf(() => {
          coversInputs = false;
        });
        if (coverage === "part" && !coversInputs) return uncached();
        return shelf.serve({ ...order, inputs: [...inputs, ...own], allow: () => coverage === "whole" });
      }
      const remedy = key ? EMPTY_KEY : GIVE_KEY;
      if (fills.length > 0) throw errors.cache_needs_key(what, `it takes the fill "${fills[0]?.[0]}"`, remedy);
      const inputs = inputsOf(refusing(what, remedy));
      return shelf.serve({ ...order, inputs: [...inputs, ...own], allow: forbidding(what, remedy) });
    });
  }

  renderTag(call: TagCall): Captured {
    const [seconds, name, ...vary] = call.args;
    const { using, ...others } = call.kwargs;
    if (name === undefined || Object.keys(others).length > 0) throw errors.invalid_cache("this fragment", TAG_USAGE);
    const what = `the fragment "${name}"`;
    const defaults = this.#registry.settings.extensionDefaults.cache;
    const { enabled, ttl, timeout, store } = parseOptions(what, {
      ...defaults,
      ttl: secondsOf(seconds),
      store: using ?? defaults?.store,
    });
    const shelf = this.#shelf(store);
    if (ttl === 0 || enabled === false) return call.renderBody();
    const inputs = [keyText(vary, "vary", refusing(what, GIVE_PLAIN))];
    // A filter turns a missing variable into "".
    const coverage = vary.length === 0 ? "none" : vary.every((value) => value === "") ? "part" : coverageOf(vary);
    if (vary.length > 0) inputs.push(...marksOf(coverage));
    const allow =
      coverage === "none" ? forbidding(what, vary.length > 0 ? EMPTY_VARY : GIVE_VARY) : () => coverage === "whole";
    return shelf.serve({ recorder: Recorder.of(call), label: String(name), inputs, ttl, timeout, allow });
  }

  #shelf(choice: string | CacheStore): Shelf {
    const store = typeof choice === "string" ? this.#named(choice) : choice;
    const shelf = this.#shelves.get(store) ?? new Shelf(store, typeof choice === "string" ? `"${choice}"` : "in use");
    this.#shelves.set(store, shelf);
    return shelf;
  }

  #named(name: string): CacheStore {
    const { caches } = this.#registry.settings;
    if (Object.hasOwn(caches, name)) return caches[name] as CacheStore;
    if (name !== "default") throw errors.unknown_cache(name, ["default", ...Object.keys(caches)]);
    this.#memory ??= new MemoryCache();
    return this.#memory;
  }
}

/** As in Django, text may hold the number, and a time that has passed means no caching. A missing variable is an error. */
function secondsOf(written: unknown): number | null {
  if (written === null) return null;
  const isNumeric = typeof written === "number" || (typeof written === "string" && written.trim() !== "");
  return isNumeric ? Math.max(0, Number(written)) : Number.NaN;
}

/** A shared store may hold an unchecked entry under a key with gaps. This mark keeps it from being served. */
function marksOf(coverage: Coverage): string[] {
  return coverage === "whole" ? [] : ["checked"];
}

function refusing(what: string, remedy: string): Refuse {
  return (path, found) => {
    throw errors.unkeyable_value(what, path, found, remedy);
  };
}

function forbidding(what: string, remedy: string): (read: RecordedRead) => never {
  return ({ kind, name }) => {
    throw errors.cache_needs_key(what, `it, or something inside it, reads ${READS[kind](name)}`, remedy);
  };
}
