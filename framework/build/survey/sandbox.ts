// Makes this process a place where an app for any platform can be loaded, and does not start.
import { register } from "node:module";
import { Server } from "node:net";
import type { Platform } from "./targets.ts";

/** Takes any use, and does nothing. It is no promise. */
const inert: object = new Proxy(function inertValue() {}, {
  get: (target, key) =>
    key === "then" ? undefined : key === Symbol.toPrimitive ? () => "" : key === "prototype" ? target.prototype : inert,
  apply: () => inert,
});

/** Gives a function that lists the values of the top-level variables in the app's modules. */
export function prepareSandbox({ global }: Platform): () => unknown[] {
  const scopes: { names: string[]; read(name: string): unknown }[] = [];
  const show = (meta: { env?: object }, names: string[], read: (name: string) => unknown): void => {
    meta.env ??= { MODE: "production", PROD: true, DEV: false, SSR: true };
    scopes.push({ names, read });
  };
  Object.assign(globalThis, { $hcInert: inert, $hcShow: show }, global && { [global]: inert });
  register("../build/hooks.js", import.meta.url);
  Server.prototype.listen = function (this: Server) {
    return this;
  };
  return () =>
    scopes.flatMap(({ names, read }) =>
      names.flatMap((name) => {
        try {
          return [read(name)];
        } catch {
          // The name was found by its look alone, and may be a local variable or a word in a string.
          return [];
        }
      }),
    );
}
