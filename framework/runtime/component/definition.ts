// What a render needs to know about a component. The registry provides it.

import type { Captured } from "../render/capture.ts";
import type { Frame } from "../render/frame.ts";
import type { TemplateLibrary } from "../render/library.ts";
import type { Output } from "../render/output.ts";
import type { Renderable } from "../render/template.ts";
import type { DataGuard } from "../values/rejections.ts";
import type { Dict } from "../values/values.ts";
import type { Fill } from "./fills.ts";
import type { EntryWriter } from "./instance-entry.ts";
import type { ComponentNode } from "./node.ts";

/** What a running template asks of its library about components. */
export interface ComponentLibrary extends TemplateLibrary {
  readonly isDjango: boolean;
  /** Changes with any change to the registry. */
  readonly version: number;
  /** The component that a name or a class stands for. */
  resolve(name: unknown): Definition;
  defineInline(name: string, inline: Renderable): Definition;
}

export interface Definition {
  readonly name: string;
  readonly library: ComponentLibrary;
  /** A new one after each change to the component's source. */
  readonly lifecycle: Lifecycle;
  /** Set while an extension's async hook is at work on its source, and it has no lifecycle yet. */
  readonly loading: Promise<void> | undefined;
}

/** The rest of a component's render. */
export type Rest = (node: ComponentNode, output: Output) => void;

/** A step that decides when and how the rest of the render runs. */
export type Wrapper = (node: ComponentNode, output: Output, rest: Rest) => void;

/** A step that writes nothing. What `get` gives is awaited and goes to `use`, which ends the render by giving false. */
export interface Preparation<T = unknown> {
  /** For a step that light code can run by itself. */
  readonly name?: StepName | undefined;
  get(node: ComponentNode): T | PromiseLike<T>;
  use?(node: ComponentNode, value: T): unknown;
}

export type Step = Preparation | Wrapper;

/** In the order in which they run. */
export type StepName = "Defaults" | "Kwargs" | "shouldRender" | "getTemplateData" | "getJsData";

/** What an instance of a component's class reads of its render. */
export type InstanceNode = Pick<
  ComponentNode,
  "args" | "kwargs" | "slots" | "id" | "name" | "parent" | "provided" | "watcher" | "caller" | "base" | "contextOver"
>;

/** Hooks that light code can call with `{ kwargs }` for an instance, for as long as `prototype` still has them. */
export type KwargsHooks = { readonly [hook in StepName]?: unknown } & { readonly prototype: object };

/** What light code needs to run a class's steps by itself. */
export interface QuickSteps {
  readonly defaults: ((node: { kwargs: Dict }) => unknown) | undefined;
  readonly schema: { validate(kwargs: Dict): unknown } | undefined;
  readonly instantiate: (node: InstanceNode) => object;
  readonly hooks: KwargsHooks | undefined;
  readonly guard: DataGuard;
  readonly entries: EntryWriter;
}

/** How one component renders: the steps that its class uses, and then its template. */
export interface Lifecycle {
  readonly steps: readonly Step[];
  readonly template: Renderable | null;
  /** The names of the inputs, if it declares them. The other kwargs are then its `attrs`. */
  readonly declared: ReadonlySet<string> | undefined;
  readonly scopeAttribute: string | undefined;
  readonly quick: QuickSteps;
  /** Whether making an instance runs code of the class's own. */
  readonly constructs: boolean;
  /** Ties a render to the component's CSS and script. It is among the steps too. */
  readonly attach: ((node: ComponentNode) => void) | undefined;
  /** Shows a slot's output to the extensions that ask for it. */
  readonly reviewSlot: ((node: ComponentNode, slot: RenderedSlot) => Captured) | undefined;
  /** False where an instance turned out to do more than its class shows, which is all that the linker saw. */
  readonly isAsLinked: boolean;
  /** True once it is known that none of the app's code runs in the steps. */
  readonly isPlain: boolean;
}

export interface RenderedSlot {
  readonly name: string;
  readonly fill: Fill | undefined;
  readonly html: Captured;
  readonly frame: Frame;
  readonly output: Output;
}
