import type { Unit } from "../analyse/unit.ts";
import type { Callee, LinkLibrary, Links } from "../link/links.ts";
import type { TagNode, TagSyntax } from "../parse/tree.ts";
import type { Emitter } from "./emitter.ts";

/**
 * What is known of the marks for the roots being written: there are none, they are in `m`, or they start like
 * this. Those of an instance with data have one of `tails` as their tail, or none.
 */
export type KnownMarks = Callee["marks"] | { readonly head: string; readonly tails: readonly string[] };

/** One use of one template in the emitted code: the template being compiled, or a component that is inlined in it. */
export interface Scene {
  readonly library: LinkLibrary;
  readonly unit: Unit;
  readonly links: Links;
  readonly scopeAttribute: string | undefined;
  /** Code for the library, and for the template's source. */
  readonly names: { readonly library: string; readonly source: string };
  /** The scene of the call, for an inlined component. Its fills are written there. */
  readonly caller: Scene | undefined;
  /** Code for `block.super`, inside a block. */
  readonly blockSuper?: string | undefined;
}

/** A tag: how to read it, and what JavaScript it becomes. */
export interface Tag<Data = unknown> extends TagSyntax<Data> {
  /** Runs for each use before any code is emitted, even where the tag itself never runs. */
  define?(node: TagNode<Data>, code: Emitter): void;
  emit(node: TagNode<Data>, code: Emitter): void;
}
