// What every shadow may use: the rules of a render, as types in the global namespace `$t`.
import { STRING_METHODS } from "../../runtime/values/methods.ts";

const resultOf = (method: string): string =>
  method.startsWith("is") ? "boolean" : method.includes("split") ? "string[]" : "string";

const PYTHON_METHODS = [...STRING_METHODS.keys()]
  .map((name) => `${name}(characters?: string, limit?: number): ${resultOf(name)};`)
  .join(" ");

const VALUES = `
type Nil = null | undefined | void;
type Open = Record<string, any>;
type Html = import("hono-components").SafeString;
/** Only never fits it, and the any that is left of an earlier mistake. */
interface Nothing { nothing: never }
type Callable = (...args: any) => any;
type Settled<T> = unknown extends T ? T : Awaited<T> extends infer V ? V extends (...args: any) => infer R ? Awaited<R> : V : never;
type Needy<T> = unknown extends T ? never : T extends Callable ? (T extends () => any ? never : T) : never;
type Callee<T> = unknown extends T ? any : Exclude<T, Nil>;
/** What is handed on. A value without a type fits anything, and nothing changes a list. */
type Given<T> = unknown extends T ? any : T extends unknown[] ? T : T extends readonly unknown[] ? { -readonly [K in keyof T]: T[K] } : T;
type Spread<T> = unknown extends T ? Open : T extends ReadonlyMap<any, infer V> ? Record<string, V> : T extends Iterable<any> ? {} : T extends object ? ([keyof T] extends [never] ? Open : T) : {};

interface PythonMethods { ${PYTHON_METHODS} }
interface Views<K, V> { items: [K, V][]; keys: K[]; values: V[] }
type Known<T> = { [K in keyof T as string extends K ? never : K]: T[K] };
type Without<T, Keys> = { [K in keyof T as K extends Keys ? never : K]: T[K] };
type Over<A, B> = A extends unknown ? B extends unknown ? A & Without<B, keyof Known<A>> : never : never;
type MembersOf<T, Key> =
  T extends String ? Omit<String, "split"> & PythonMethods
  : T extends ReadonlyMap<infer K, infer V> ? Views<K, V> & Pick<T, "size" | "get" | "has" | "entries"> & { length: number } & ([K] extends [string] ? Record<K, V> : Record<string, V>)
  : T extends ReadonlySet<any> ? T & { length: number }
  : T extends Iterable<any> | Date | number | boolean | bigint ? T
  : [keyof T] extends [never] ? Open
  : Key extends Exclude<keyof Views<0, 0>, keyof Known<T>> ? Views<Exclude<keyof T, symbol>, Required<T>[keyof T]>
  : T;
type Members<T, Key> = unknown extends T ? Open : [Exclude<T, Nil>] extends [never] ? Open : MembersOf<Exclude<T, Nil>, Key>;
type Having<T, Key> = T extends unknown ? (Key extends keyof T ? T : never) : never;
/** In a test, it is enough that one member of a union has the key. */
type Probed<T, Key> = [Having<T, Key>] extends [never] ? T : Having<T, Key>;
type Absent<T, Key> = unknown extends T ? never : T extends Nil ? undefined : Key extends keyof MembersOf<T, Key> ? never : undefined;
type Lacking<T, Key> = T extends unknown ? (Key extends keyof T ? never : undefined) : never;
type Get<T, Key> = unknown extends T ? any : T extends Nil ? undefined : MembersOf<T, Key> extends infer M ? Key extends keyof M ? Settled<M[Key]> : undefined : never;
type At<T, I> = unknown extends T ? any
  : T extends Nil ? undefined
  : T extends ReadonlyMap<any, infer V> ? V
  : T extends readonly unknown[] ? (\`\${I & number}\` extends keyof T ? T[I & number] : Item<T>)
  : T extends Iterable<any> ? Item<T>
  : [keyof T] extends [never] ? any
  : unknown extends I ? any
  : I extends keyof T ? T[I] : I extends Nil ? undefined : T[keyof T];

type ItemOf<T> = T extends Nil ? never : T extends String ? string : T extends Iterable<infer V> | AsyncIterable<infer V> ? V : T extends object ? ([keyof T] extends [never] ? any : Exclude<keyof T, symbol | number>) : any;
type Item<T> = unknown extends T ? any : [ItemOf<T>] extends [never] ? any : ItemOf<T>;
type Loopable<T> = unknown extends T ? never : T extends Date | number | bigint | true ? T : never;
/** Of a pair that TypeScript took for a list of either kind, it is not known which is which. */
type Alike<T, All = T> = T extends unknown ? ([All] extends [T] ? T : any) : never;
type Part<T, Index extends number> = unknown extends T ? any : T extends readonly unknown[] ? (number extends T["length"] ? Alike<T[number]> : T[Index]) : any;
type Unpacks<T, Count> = unknown extends T ? never : T extends readonly unknown[] ? (Count extends T["length"] ? never : T) : T extends Date | number | bigint | boolean ? T : never;
type Sliced<T> = unknown extends T ? any : T extends Nil | String ? string : Item<T>[];
type Sum<A, B> = unknown extends A | B ? any : [A | B] extends [number | boolean | Nil] ? number : [A | B] extends [String | Nil] ? string : [A | B] extends [Iterable<any>] ? Item<A | B>[] : any;
type Product<A, B> = unknown extends A | B ? any : [A | B] extends [number | boolean | Nil] ? number : any;
/** A variable that a later tag in the loop sets. One that starts as nothing may be anything in the next pass. */
type Carried<T> = [Exclude<T, Falsy>] extends [never] ? any : IsSingle<T> extends true ? any : T;
type Group<Key, V> = [Key, V[]] & { grouper: Key; list: V[] };
interface ForLoop {
  counter: number; counter0: number; revcounter: number; revcounter0: number;
  first: boolean; last: boolean; length: number; parentloop: ForLoop | undefined;
}`;

/** A test is "truthy", "falsy", `{ is }`, `{ not }`, `{ key, test }` for a member, a pair for both, or a union for either. */
const NARROWING = `
type Falsy = Nil | false | 0 | 0n | "";
type MayBeFalsy<T> = T extends Falsy ? T
  : T extends string | number | bigint ? ("" extends T ? "" : 0 extends T ? 0 : 0n extends T ? 0n : T extends object ? T : never)
  : T extends true | Date | Callable ? never
  : T extends Iterable<any> ? T : {} extends T ? T : never;
type Kept<T, Test> = unknown extends T ? T
  : Test extends "truthy" ? Exclude<T, Falsy>
  : Test extends "falsy" ? MayBeFalsy<T>
  : Test extends readonly [infer A, infer B] ? Kept<Kept<T, A>, B>
  : Test extends { is: infer V } ? (T extends V ? T : V extends T ? V : T extends Html ? T : never)
  : Test extends { not: infer V } ? Exclude<T, V>
  : Test extends { key: infer Key; test: infer Inner } ? (T extends unknown ? ([Kept<Get<T, Key>, Inner>] extends [never] ? never : T) : never)
  : T;
/** A branch that cannot be reached is checked as if it could. */
type Narrow<T, Test> = [Kept<T, Test>] extends [never] ? T : Kept<T, Test>;
type IsSingle<T, All = T> = T extends unknown ? ([All] extends [T] ? (string extends T ? false : number extends T ? false : T extends string | number ? true : false) : false) : never;
type MayEqual<T, V> = unknown extends T ? true : [Exclude<T, Nil>] extends [never] ? true : true extends IsSingle<T> ? true
  : true extends (T extends Nil ? false : V extends T ? true : T extends V ? true : T extends string ? (T extends object ? V extends string ? true : false : false) : T extends number | bigint | boolean ? (V extends number ? (T extends number ? T extends object ? true : false : true) : false) : true) ? true : false;`;

const COMPONENTS = `
type Declared = import("hono-components").TemplateGlobals;
type Typed<T> = unknown extends T ? Open : T extends Nil ? {}
  : string extends keyof T ? ([T[keyof T]] extends [never] ? {} : unknown extends T[keyof T] ? Known<T> & Open : T)
  : [keyof T] extends [never] ? (string extends T ? {} : Open) : T;
type Closed<T> = T extends unknown ? (string extends keyof T ? Known<T> : T) : never;
type SchemaTypes<S> = S extends { "~standard": { types?: infer Types } } ? NonNullable<Types> : never;
type Side<C, Name> = unknown extends C ? Open
  : C extends { Kwargs: { "~standard": unknown } } ? Typed<SchemaTypes<C["Kwargs"]>[Name & keyof SchemaTypes<C["Kwargs"]>]>
  : C extends { prototype: { kwargs: infer K } } ? Typed<K> : Open;
type DefaultsOf<C> = C extends { Defaults: infer D extends object } ? D : {};
type Defaulted<K, D> = [keyof D] extends [never] ? K : K extends unknown
  ? Without<K, keyof D> & { [P in keyof K as P extends keyof D ? P : never]?: K[P] | null } & { [P in keyof D as P extends keyof Known<K> ? never : P]?: any } : never;
/** The kwargs after defaults have replaced what is Gone. */
type Filled<K, Keys, Gone> = K extends unknown ? [Keys & keyof Known<K>] extends [never] ? K
  : Without<K, Keys> & { [P in keyof K as P extends Keys ? P : never]-?: Exclude<K[P], Gone> } : never;
type Inputs<C> = unknown extends C ? Open : Defaulted<Side<C, "input">, DefaultsOf<C>>;
type Kwargs<C> = unknown extends C ? Open : Over<Filled<Side<C, "output">, keyof DefaultsOf<C>, Nil>, { [P in keyof DefaultsOf<C>]: any }>;
type Args<C> = C extends { Args: infer S } ? (SchemaTypes<S> extends { input: infer I } ? I : any) : any;
type Data<C> = unknown extends C ? Open : C extends { prototype: { getTemplateData(): infer D } } ? Typed<Awaited<D>> : Open;
interface OwnVariables {
  /** The default fill. */
  slot: Html;
  /** The kwargs that the component does not declare. */
  attrs: Record<string, unknown>;
  component_vars: ComponentVars;
}
interface ComponentVars { args: unknown[]; kwargs: Record<string, unknown>; slots: Record<string, Html>; is_filled: Record<string, boolean> }
interface BuiltIns {
  /** Hono's context. */
  request: import("hono").Context;
  /** Whole numbers, as in Python. */
  range(first: Numeric | string, stop?: Numeric | string, step?: Numeric | string): number[];
  /** The translation of a text. */
  _(text: unknown): string;
  /** The URL of a component's View. It takes a name, and params, query and fragment. */
  get_component_url(component?: unknown, options?: unknown): string;
}
/** Context processors may give any name, until the app declares its globals. */
type Processed = [keyof Declared] extends [never] ? Open : {};

type RequiredKeys<T> = keyof { [K in keyof Known<T> as {} extends Pick<T, K & keyof T> ? never : unknown extends T[K & keyof T] ? never : K]: 0 };
type MissingOf<T, Keys> = T extends unknown ? [Exclude<RequiredKeys<T>, Keys>] : never;
type Missing<T, Keys> = [never] extends MissingOf<T, Keys> ? (Extract<MissingOf<T, Keys>, [never]> extends infer Met ? [Met] extends [never] ? MissingOf<T, Keys>[0] : never : never) : never;
type KeysOf<T> = T extends unknown ? keyof T : never;
type Input<T, Key> = Key extends keyof T ? T[Key] : any;
type Wanted<T, Key> = T extends unknown ? (Key extends keyof T ? T[Key] : never) : never;
type Misfits<T, S, Later> = { [K in Exclude<keyof Known<S>, Later> & KeysOf<Closed<T>>]: [Given<Awaited<Required<S>[K & keyof S]>>] extends [Wanted<T, K> | ({} extends Pick<S, K & keyof S> ? undefined : never)] ? never : K } extends infer M ? M[keyof M] : never;
/** Without a schema, a template prints a method or safe HTML as it would the text. */
type Printed<V, E> = unknown extends V ? any : V extends E ? V : V extends Html ? string : Given<Settled<V>>;
/** A string with a template inside may turn out to be any string. */
type Built<E> = unknown extends E ? any : [Extract<E, String>] extends [never] ? string : never;
type InUrl<E> = unknown extends E ? any : E extends number | bigint | boolean ? E | \`\${E}\` : E extends string ? (string extends E ? E | number | Html : E) : E extends readonly (infer V)[] ? E | InUrl<V> : E extends Date ? E | string : E;
type InQuery<T> = { [K in keyof T]?: InUrl<T[K]> | Nil | false };
type SlotData<Slots, Name> = unknown extends Slots ? any : Name extends keyof Slots ? Slots[Name] : any;
type Provided<Name> = import("hono-components").ProvidedValues extends infer P ? (Name extends keyof P ? P[Name] : Open) : never;`;

const FILTERS = `
/** Text that is not known may be a number, and an object with its own toString stands for that text. */
type Plain<T> = unknown extends T ? any : T extends String ? (T extends string ? (string extends T ? \`\${number}\` : T) : \`\${number}\`)
  : T extends Date | Iterable<any> ? T : T extends object ? ("toString" extends keyof Known<T> ? \`\${number}\` : [keyof T] extends [never] ? any : string extends keyof T ? string[] : T) : T;
type Text = string | number | bigint | boolean | Nil;
type Numeric = number | bigint | boolean | \`\${number}\` | "" | Nil;
type Moment = Date | string | Nil;
type List = Iterable<unknown> | AsyncIterable<unknown> | Nil;
type Sized = string | (object & { getTime?: never }) | Nil;
type Retyped<T> = unknown extends T ? string : T extends Html ? Html : string;
type OwnFilters = import("hono-components").TemplateFilters;
type Parameter<F, Index extends number> = unknown extends F ? any : F extends (...args: infer P) => any ? P[Index] : any;`;

export const PRELUDE = `export {};\ndeclare global { namespace $t {${VALUES}${NARROWING}${COMPONENTS}${FILTERS}\n} }\n`;
