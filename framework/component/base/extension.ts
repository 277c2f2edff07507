import type { Hono } from "hono";
import type { SafeString } from "../../html/safe.ts";
import type { TailwindProject } from "../../node/asset-types.ts";
import type { Slot, SlotInput } from "../../runtime/component/slot.ts";
import type { TagDefinition } from "../../runtime/tags/custom.ts";
import type { Recorder, RenderRestOptions } from "../recording/recorder.ts";
import type { BaseComponent } from "./component.ts";
import type { Dependencies, DependenciesResult } from "./media.ts";
import { snakeCase } from "./names.ts";
import type { Awaitable, ComponentClass, Registry, Rendered } from "./types.ts";

type Variables = Record<string, unknown>;
// biome-ignore lint/suspicious/noConfusingVoidType: a hook with no return statement must fit
type NewContent = string | undefined | void;

/** What every hook about a component class is told. */
export interface ClassHookContext<Config> {
  readonly registry: Registry;
  readonly componentClass: ComponentClass;
  readonly name: string;
  /** The extension's `defaults`, under the registry's `extensionDefaults`, under the class's own static. */
  readonly config: Config;
}

/** What every hook about one render is told. */
export interface RenderHookContext<Config> extends ClassHookContext<Config> {
  readonly component: BaseComponent;
}

/** What `aroundRender` is told. */
export interface AroundRenderContext<Config> extends RenderHookContext<Config> {
  /** The inputs that are not among `component.kwargs`, and that its template sees as `attrs`. */
  readonly attrs: Readonly<Variables>;
  /** Renders in place of `render`, for output that is to be kept. */
  readonly recorder: Recorder;
}

/** A command for `hono-components ext run <extension> <command>`. */
export interface ExtensionCommand {
  readonly description: string;
  /** It may give the exit code. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a command with no return statement must fit
  run(context: { readonly args: readonly string[]; readonly registry: Registry }): Awaitable<number | void>;
}

/**
 * Adds behaviour to every component of a registry. Define only the hooks that you need: the others cost nothing.
 * A component configures the extension "audit_log" with `static AuditLog = { ... }`.
 *
 * @example
 * class Stamp extends ComponentExtension {
 *   onComponentRendered({ name, result }: { name: string; result: string | null }) {
 *     return result && `<!-- ${name} -->${result}`;
 *   }
 * }
 * new ComponentRegistry({ extensions: [Stamp] });
 */
export class ComponentExtension<Config extends object = Variables> {
  /** In snake_case. By default it comes from the class's name. */
  readonly name: string = snakeCase(this.constructor.name.replace(/(?<=.)Extension$/, ""));
  declare readonly defaults?: Config;
  /** Served under `/components/ext/<name>/`. */
  declare readonly routes?: Pick<Hono, "fetch" | "routes">;
  declare readonly commands?: Readonly<Record<string, ExtensionCommand>>;
  declare readonly tags?: Readonly<Record<string, TagDefinition>>;

  /** Whether the render hooks run for a class. It is asked once for each class. */
  appliesTo?(context: ClassHookContext<Config>): boolean;

  /** Runs when the extension joins a registry. */
  onRegistryCreated?(context: { readonly registry: Registry }): void;
  onComponentRegistered?(context: ClassHookContext<Config>): void;
  onComponentUnregistered?(context: ClassHookContext<Config>): void;

  /** Each of these three may give new source. They run once for each class. */
  onTemplateLoaded?(context: ClassHookContext<Config> & { readonly content: string }): Awaitable<NewContent>;
  onCssLoaded?(context: ClassHookContext<Config> & { readonly content: string }): Awaitable<NewContent>;
  onJsLoaded?(context: ClassHookContext<Config> & { readonly content: string }): Awaitable<NewContent>;

  /** May change the inputs before they are checked. What it gives is the output, and the component does not render. */
  onComponentInput?(
    context: RenderHookContext<Config> & {
      readonly args: unknown[];
      readonly kwargs: Variables;
      readonly slots: Record<string, SlotInput>;
    },
  ): Awaitable<Rendered>;

  /** Encloses everything after the inputs are checked. What it gives is the output; undefined leaves that as it is. */
  aroundRender?(
    context: AroundRenderContext<Config>,
    render: (options?: RenderRestOptions) => Promise<SafeString>,
  ): Awaitable<Rendered>;

  /** May change the data. */
  onComponentData?(
    context: RenderHookContext<Config> & {
      readonly templateData: Variables;
      readonly jsData: Variables;
      readonly cssData: Variables;
    },
  ): Awaitable<unknown>;

  /** Sees the output or the error. What it gives replaces either. */
  onComponentRendered?(
    context: RenderHookContext<Config> & { readonly result: string | null; readonly error: Error | null },
  ): Awaitable<Rendered>;

  /** Sees a slot's output. `slot` is undefined when that is the fallback. What it gives replaces the output. */
  onSlotRendered?(
    context: RenderHookContext<Config> & {
      readonly slotName: string;
      readonly slot: Slot | undefined;
      readonly result: string;
    },
  ): Awaitable<Rendered>;

  /** Changes the tags of a whole render. */
  onDependencies?(dependencies: Dependencies): Awaitable<DependenciesResult>;

  /** @internal Builds assets of its own, which a process must be able to serve before it has rendered anything. */
  publishAssets?(registry: Registry): unknown;
  /** @internal Brings cached HTML up to the render that began at `startedAt`. Undefined makes it a miss. */
  renewSaved?(html: string, startedAt: number): string | undefined;
  /** @internal Has stylesheets go through Tailwind's compiler as they are bundled. */
  tailwindProject?(registry: Registry): TailwindProject;
  /** @internal Whether visitors can see previews, which then need their Tailwind classes. */
  showsPreviews?(registry: Registry): boolean;
}

/** An extension, and what its hooks are told about one class. */
export interface Applied {
  readonly extension: ComponentExtension;
  readonly context: ClassHookContext<Record<string, unknown>>;
}
