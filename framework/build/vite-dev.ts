// Under Vite's dev server nothing is built. The app runs as it does under `hono-components dev`, with Vite loading it.
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import type { Connect, DevEnvironment, Plugin } from "vite";
import { CACHE_PATH } from "../assets/store.ts";
import { ROUTES } from "../dev/protocol.ts";
import { readText } from "../node/text.ts";

/** The packages that the app depends on, and that depend on ours. They must get the same copy of it as the app. */
function librariesIn(root: string): string[] {
  const namedBy = (folder: string): string[] => {
    const { dependencies, devDependencies, peerDependencies } = JSON.parse(
      readText(join(folder, "package.json")) ?? "{}",
    );
    return Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies });
  };
  return namedBy(root).filter((name) => namedBy(join(root, "node_modules", name)).includes("hono-components"));
}

/**
 * The dev server leaves to Vite every URL that ends in .js or .css. Our routes decode a path, so they know it with its
 * last letter encoded, and the server's patterns do not.
 */
const passAssetsToApp: Connect.NextHandleFunction = (request, _response, next) => {
  const encode = (letter: string): string => `%${letter.charCodeAt(0).toString(16)}`;
  if (request.url?.includes(CACHE_PATH)) request.url = request.url.replace(/(?<=\.[a-z]*)[a-z](?=\?|$)/g, encode);
  next();
};

/** A registry holds the classes of every module, so after one has changed the app starts again with a new registry. */
function restart({ moduleGraph }: DevEnvironment): void {
  for (const module of moduleGraph.idToModuleMap.values()) moduleGraph.invalidateModule(module);
}

export function devPlugin(): Plugin {
  /** The requests through which open pages hear of edits. Cutting one has its page ask the new registry. */
  const listening = new Set<ServerResponse>();
  return {
    name: "hono-components:dev",
    apply: "serve",
    enforce: "pre",
    // Discovery then imports through Vite, and so finds the same classes as the app's own imports do.
    config: ({ root = "." }) => ({ ssr: { noExternal: ["hono-components", ...librariesIn(root)] } }),
    configureServer(server) {
      server.middlewares.use(passAssetsToApp).use((request, response, next) => {
        if (request.url?.includes(CACHE_PATH + ROUTES.events))
          listening.add(response.on("close", () => listening.delete(response)));
        next();
      });
    },
    hotUpdate({ modules }) {
      if (this.environment.config.consumer !== "server" || modules.length === 0) return;
      restart(this.environment);
      for (const response of listening) response.destroy();
    },
  };
}
