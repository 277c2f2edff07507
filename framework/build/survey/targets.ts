import { errors } from "./errors.ts";

export type Target = "node" | "workers" | "bun" | "deno";

export interface Platform {
  /** The conditions that choose among a package's exports. */
  readonly conditions: string[];
  /** The modules that it has built in, beside Node's. */
  readonly modules: string[];
  /** The global through which its apps reach it. */
  readonly global?: string;
  /** Whether it generates no code, has no `require`, and lets no request wait for another's work. */
  readonly isIsolate?: boolean;
}

export const PLATFORMS: Readonly<Record<Target, Platform>> = {
  node: { conditions: [], modules: [] },
  workers: { conditions: ["workerd", "worker"], modules: ["cloudflare:*"], isIsolate: true },
  bun: { conditions: ["bun"], modules: ["bun", "bun:*"], global: "Bun" },
  deno: { conditions: ["deno"], modules: ["npm:*", "jsr:*"], global: "Deno" },
};

export function platformOf(target = "node"): Platform {
  if (!Object.hasOwn(PLATFORMS, target)) throw errors.unknown_target(target, Object.keys(PLATFORMS));
  return PLATFORMS[target as Target];
}
