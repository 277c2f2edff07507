// The types of what a component takes and gives.

import type { Context, Handler } from "hono";
import type { z } from "zod";
import type { SafeString } from "../../html/safe.ts";
import type { SlotInput } from "../../runtime/component/slot.ts";
import type { TagDefinition } from "../../runtime/tags/custom.ts";
import type { BaseComponent } from "./component.ts";
import type { RegistrySettings, Settings } from "./settings.ts";

export type Awaitable<T> = T | PromiseLike<T>;

/** Where a render's JS and CSS go. "auto" is "document" for a whole page and "fragment" for anything else. */
export type DepsStrategy = "auto" | "document" | "fragment" | "simple" | "prepend" | "append" | "ignore";

/** Any class that extends `Component`. `View` is left out, so that a View can name its own component. */
export type ComponentClass = (new () => BaseComponent<object>) &
  Omit<typeof BaseComponent, "prototype" | "View"> &
  Renders;

/** The statics that `Component` adds. They are declared here too, since the lower folders hand classes to the app. */
interface Renders {
  render<C extends ComponentClass>(this: C, ...options: OptionsParameter<RenderOptions<C>>): Promise<string>;
  renderToResponse<C extends ComponentClass>(
    this: C,
    ...options: OptionsParameter<ResponseOptions<C>>
  ): Promise<Response>;
  element<C extends ComponentClass>(this: C, ...options: OptionsParameter<RenderOptions<C>>): ComponentElement;
  asView<C extends ComponentClass>(this: C, options?: Partial<ResponseOptions<C>>): Handler;
}

/** The same for `ComponentRegistry`, which says what each member does. */
export interface Registry {
  readonly settings: Settings;
  configure(settings: RegistrySettings): this;
  register<C extends ComponentClass>(name: string, componentClass: C): C;
  unregister(name: string): void;
  get(name: string): ComponentClass;
  has(name: string): boolean;
  all(): Record<string, ComponentClass>;
  clear(): void;
  include(other: Registry, options: { namespace: string }): this;
  renderString(source: string, context?: object, options?: TemplateOptions): Promise<string>;
  renderTemplate(name: string, context?: object, options?: TemplateOptions): Promise<string>;
  filter<Value = unknown, Argument = unknown>(
    name: string,
    filter: (value: Value, argument: Argument) => unknown,
  ): this;
  tag<const Flag extends string = never>(
    name: string,
    definition: TagDefinition<Flag> | TagDefinition<Flag>["render"],
  ): this;
  global(name: string, value: unknown): this;
}

/** A component with its inputs, which renders where it is printed. To Hono it is a JSX element. */
export type ComponentElement = SafeString & string;

/** `this.kwargs` of `Component<K>`: the output of a schema, or `K` itself. */
export type KwargsOf<K> = K extends z.ZodType ? z.output<K> : K;

/** Names that are plainly HTML attributes. They pass as `attrs`, where any other unknown name is a type error. */
interface AttributeKwargs {
  attrs?: unknown;
  class?: unknown;
  [name: `${string}${"-" | ":" | "@"}${string}`]: unknown;
}

type Declared<C> = C extends { Kwargs: infer Schema extends z.ZodType }
  ? z.input<Schema>
  : C extends new () => { kwargs: infer Kwargs }
    ? Kwargs
    : never;

type WithDefaults<Kwargs, C> = C extends { Defaults: infer Defaults }
  ? Omit<Kwargs, keyof Defaults> & Partial<Pick<Kwargs, keyof Defaults & keyof Kwargs>>
  : Kwargs;

/** The kwargs that a class can be rendered with. */
export type KwargsInput<C> = keyof Declared<C> extends never
  ? Record<string, unknown>
  : WithDefaults<Declared<C>, C> & AttributeKwargs;

type KwargsOption<C> =
  Record<never, never> extends KwargsInput<C> ? { kwargs?: KwargsInput<C> } : { kwargs: KwargsInput<C> };

/** Gives a language or a time zone for a request. Anything that is not one leaves the default. */
export type OfRequest = (c: Context) => string | null | undefined;

/** They replace the settings of the same names. */
export interface LocaleOptions {
  language?: string | OfRequest | undefined;
  timeZone?: string | OfRequest | undefined;
}

/**
 * The variables that every template has, from context processors and `global()`. Declare them for `check --types`.
 *
 * @example
 * declare module "hono-components" {
 *   interface TemplateGlobals { currentPath: string }
 * }
 */
// biome-ignore lint/suspicious/noEmptyInterface: the app adds the members
export interface TemplateGlobals {}

/**
 * The app's own filters, each as the type of its function. Declare them for `check --types`.
 *
 * @example
 * declare module "hono-components" {
 *   interface TemplateFilters { money: typeof money }
 * }
 */
// biome-ignore lint/suspicious/noEmptyInterface: the app adds the members
export interface TemplateFilters {}

/**
 * What is provided under each name. It types `inject`, the option `provide` and, in `check --types`, `{% provide %}`.
 *
 * @example
 * declare module "hono-components" {
 *   interface ProvidedValues { theme: { color: string } }
 * }
 */
// biome-ignore lint/suspicious/noEmptyInterface: the app adds the members
export interface ProvidedValues {}

type Fills<Name extends PropertyKey = string> = Readonly<Record<Name, SlotInput>>;

type RequiredKeys<T> = { [Key in keyof T]-?: undefined extends T[Key] ? never : Key }[keyof T];

/**
 * A schema lets other names pass, so only fills that plainly lack the required ones are refused. The second choice is
 * for a dict whose keys are not known.
 */
type NamedFills<Filled> =
  | (Fills<RequiredKeys<Filled>> & Partial<Fills<keyof Filled>> & Fills)
  | ([RequiredKeys<Filled>] extends [never] ? never : Partial<Fills<RequiredKeys<Filled>>>);

/** The options of any render. */
export interface TemplateOptions extends LocaleOptions {
  request?: Context | undefined;
  depsStrategy?: DepsStrategy | undefined;
  /** Values for `inject`, by key, as if `{% provide %}` tags enclosed the render. */
  provide?: (Partial<ProvidedValues> & Readonly<Record<string, unknown>>) | undefined;
}

export type RenderOptions<C = ComponentClass> = TemplateOptions &
  KwargsOption<C> & {
    args?: C extends { Args: infer Schema extends z.ZodType } ? z.input<Schema> : readonly unknown[];
    slots?: (C extends { Slots: infer Schema extends z.ZodType } ? NamedFills<z.input<Schema>> : Fills) | undefined;
    /** Variables for the component's template, under its own data. */
    context?: object | undefined;
    registry?: Registry | undefined;
  };

export type ResponseOptions<C = ComponentClass> = RenderOptions<C> & {
  status?: number | undefined;
  headers?: ConstructorParameters<typeof Headers>[0];
  /** Other content for an htmx request, each for its own place in the page. */
  oob?: readonly OutOfBand[] | undefined;
  /** Sends the page as it becomes ready. An htmx request still gets it whole. */
  stream?: boolean | undefined;
};

/** Content for another place in the page. On its own, it replaces the element that has its root's id. */
export type OutOfBand = ComponentElement | SafeString | OutOfBandPlace | false | null | undefined;

export interface OutOfBandPlace {
  /** An element or safe HTML. A string is text. */
  content: ComponentElement | SafeString | string | number;
  /** A CSS selector. */
  target?: string;
  /** As in `hx-swap`. By default `"innerHTML"` with a target and `"outerHTML"` without. */
  swap?: string;
}

/** The parameters of a call whose options can be left out unless some kwarg is required. */
export type OptionsParameter<Options> = Record<never, never> extends Options ? [options?: Options] : [options: Options];

/** A component's template, as the render hooks get it. */
export interface ComponentTemplate {
  readonly name: string;
  readonly source: string;
  /** Renders it in the component's scope, with these variables added. */
  render(variables?: object): Promise<string>;
}

/** What a render hook may give: a string of HTML, safe HTML, an element, or a value of `hono/html` or `hono/jsx`. */
// biome-ignore lint/suspicious/noConfusingVoidType: a hook with no return statement must fit
export type Rendered = string | object | null | undefined | void;
