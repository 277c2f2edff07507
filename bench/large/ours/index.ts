import { ComponentRegistry } from "hono-components";
import type { Project } from "../data.ts";
import * as elements from "./elements.ts";
import * as page from "./page.ts";
import * as patterns from "./patterns.ts";

const registry = new ComponentRegistry({ contextBehavior: "django" });
for (const [name, componentClass] of Object.entries({ ...elements, ...patterns, ...page })) {
  registry.register(name.replace(/\B[A-Z]/g, "_$&").toLowerCase(), componentClass);
}

export const ours = (project: Project): Promise<string> => page.Page.render({ kwargs: { project } });
