import type { Context } from "hono";
import type { z } from "zod";
import { errors } from "../../errors/component.ts";
import type { InstanceNode } from "../../runtime/component/definition.ts";
import type { ComponentNode } from "../../runtime/component/node.ts";
import { type InjectionKey, inject } from "../../runtime/component/provide.ts";
import type { Slot } from "../../runtime/component/slot.ts";
import type { CacheOptions, DebugHighlightOptions } from "./builtin-options.ts";
import type { Dependencies, DependenciesResult, LoadJs, MediaDeclaration } from "./media.ts";
import type { Awaitable, ComponentClass, ComponentTemplate, KwargsOf, ProvidedValues, Rendered } from "./types.ts";

type Variables = Record<string, unknown>;

/** The node of the instance being made. It does not pass through the constructor, which a subclass may replace. */
let constructing: InstanceNode | undefined;

/** What a component declares, and what its instance offers. `Component` adds the ways to render one. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: `signal` is defined below
export class BaseComponent<Kwargs extends object = Variables> {
  // A subclass inherits each of these, and switches it off with null.
  declare static template?: string | null;
  /** A file beside the component, or in the registry's folders. `"page.html#name"` is a partial of it. */
  declare static templateFile?: string | URL | null;
  declare static css?: string | null;
  declare static cssFile?: string | URL | null;
  declare static js?: string | null;
  declare static jsFile?: string | URL | null;
  /** Limits the CSS to the elements of the component's own template. */
  declare static scopedCss?: boolean;
  declare static loadJs?: LoadJs;
  /** The name that discovery registers it under. */
  declare static componentName?: string;
  declare static Kwargs?: z.ZodType | null;
  declare static Args?: z.ZodType | null;
  /** Checks a dict of the filled slots. */
  declare static Slots?: z.ZodType | null;
  /** Values for kwargs that are missing or null. A function is called for each render. */
  declare static Defaults?: object | null;
  declare static Media?: MediaDeclaration | null;
  /** Keeps the output, and serves it again for the same inputs. `{}` turns it on. */
  declare static Cache?: CacheOptions | null;
  declare static DebugHighlight?: DebugHighlightOptions | null;
  declare static View?: (abstract new (...parameters: never[]) => object) | null;

  /** @internal */
  declare readonly $node: InstanceNode;

  constructor() {
    if (!constructing) throw errors.not_rendering();
    this.$node = constructing;
  }

  get args(): readonly unknown[] {
    return this.$node.args;
  }

  /** With defaults applied, and parsed by the schema. */
  get kwargs(): KwargsOf<Kwargs> {
    return this.$node.kwargs as KwargsOf<Kwargs>;
  }

  /** The slots that are filled. A body without fill tags is `default`. */
  get slots(): Readonly<Record<string, Slot | undefined>> {
    return this.$node.slots;
  }

  /** The variables that the component sees from outside. */
  get context(): Readonly<Variables> {
    this.$node.watcher?.({ kind: "context", name: "context", subject: this.$node });
    return this.$node.contextOver(this.$node.base);
  }

  get request(): Context | undefined {
    this.$node.watcher?.({ kind: "request", name: "request" });
    return this.$node.caller.render.request;
  }

  get contextProcessorsData(): Readonly<Variables> {
    this.$node.watcher?.({ kind: "contextProcessors", name: "*" });
    return this.$node.caller.render.processed;
  }

  /** Unique to this instance, and valid as an HTML id. */
  get id(): string {
    return this.$node.id;
  }

  /** The name that it is registered under. */
  get name(): string {
    return this.$node.name;
  }

  /** The component that this one is rendered inside. For one in a fill, that is the component with the slot. */
  get parent(): BaseComponent | null {
    const parent = this.$node.parent.component as ComponentNode | null;
    this.$node.watcher?.({ kind: "parent", name: "parent", subject: parent });
    return parent && instanceOf(parent);
  }

  /** The parent, its parent, and so on. */
  get ancestors(): BaseComponent[] {
    const ancestors: BaseComponent[] = [];
    for (let parent = this.parent; parent; parent = parent.parent) ancestors.push(parent);
    return ancestors;
  }

  /** The outermost component, which may be this one. */
  get root(): BaseComponent {
    return this.ancestors.at(-1) ?? (this as BaseComponent<object> as BaseComponent);
  }

  /** The values of the nearest `{% provide %}` with this key. Without one, the default, or else an error. */
  inject<Key extends keyof ProvidedValues>(key: Key): ProvidedValues[Key];
  inject<Key extends keyof ProvidedValues, Default>(key: Key, fallback: Default): ProvidedValues[Key] | Default;
  inject<T = Variables>(key: InjectionKey<T> | string): T;
  inject<T = Variables, Default = T>(key: InjectionKey<T> | string, fallback: Default): T | Default;
  inject(key: string, ...fallback: unknown[]): unknown {
    return inject(this.$node, key, fallback);
  }

  /** False renders nothing. */
  shouldRender(): Awaitable<boolean> {
    return true;
  }

  /** The template's variables. */
  getTemplateData(): Awaitable<object | null | undefined> {
    return this.$node.kwargs;
  }

  /** The data that `$onComponent` gets in the browser, as JSON. */
  getJsData(): Awaitable<object | null | undefined> {
    return undefined;
  }

  /** CSS variables for this instance: `{ color: "red" }` sets `--color`. */
  getCssData(): Awaitable<object | null | undefined> {
    return undefined;
  }

  /** The source of the template for this render. Nothing means the class's own. */
  getTemplate(): Awaitable<string | null | undefined> {
    return undefined;
  }

  /** Runs just before the template. What it sets on `context` becomes a variable. */
  onRenderBefore(_context: Variables, _template: ComponentTemplate | null): Awaitable<unknown> {
    return undefined;
  }

  /** Gives the output in place of the template. A string is HTML, null is nothing, and undefined is the template. */
  onRender(_context: Variables, _template: ComponentTemplate | null): Awaitable<Rendered> {
    return undefined;
  }

  /** Sees the finished output, or the error. What it gives replaces either; undefined leaves them. */
  onRenderAfter(
    _context: Variables,
    _template: ComponentTemplate | null,
    _result: string | null,
    _error: Error | null,
  ): Awaitable<Rendered> {
    return undefined;
  }

  /** Changes the tags that this component's assets become. */
  onDependencies(_dependencies: Dependencies): Awaitable<DependenciesResult> {
    return undefined;
  }
}

// Declared apart from the class, so that a subclass may have a field of its own with this name.
// biome-ignore lint/correctness/noUnusedVariables: it must have the class's type parameter
export interface BaseComponent<Kwargs extends object = Variables> {
  /**
   * Aborted when the visitor leaves or the render fails.
   *
   * @example
   * const response = await fetch(url, { signal: this.signal });
   */
  signal: AbortSignal;
}

Object.defineProperty(BaseComponent.prototype, "signal", {
  configurable: true,
  get(this: BaseComponent): AbortSignal {
    return this.$node.caller.render.ending.signal;
  },
  set(this: BaseComponent, value: unknown): void {
    Object.defineProperty(this, "signal", { value, writable: true, enumerable: true, configurable: true });
  },
});

/** @internal The node's instance, made on first use. */
export function instanceOf(node: ComponentNode): BaseComponent {
  node.instance ??= node.lifecycle.quick.instantiate(node);
  return node.instance as BaseComponent;
}

/** @internal */
export function construct(componentClass: ComponentClass, node: InstanceNode): object {
  const outer = constructing;
  constructing = node;
  try {
    return new componentClass();
  } finally {
    constructing = outer;
  }
}

/** @internal */
export function isComponentClass(value: unknown): value is ComponentClass {
  return typeof value === "function" && Object.getPrototypeOf(value.prototype ?? {}) instanceof BaseComponent;
}

/** @internal A class and the components that it extends, nearest first, without `Component` itself. */
export function* lineageOf(componentClass: ComponentClass): Iterable<ComponentClass> {
  for (let at = componentClass; Object.getPrototypeOf(at) !== BaseComponent; at = Object.getPrototypeOf(at)) yield at;
}
