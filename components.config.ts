import { registry } from "hono-components";
import { Gallery } from "hono-components/gallery";
import { live } from "./app/live.ts";
import { urls } from "./app/urls.ts";

declare module "hono-components" {
  interface TemplateGlobals {
    currentPath: string;
  }
}

// The app and the hono-components command both load this file, so they see the same components.
registry.configure({
  dirs: [new URL("components", import.meta.url)],
  staticDirs: [new URL("public", import.meta.url)],
  urls,
  localeDirs: [new URL("locale", import.meta.url)],
  language: (c) => c.get("language"),
  contextBehavior: "isolated",
  strictVariables: true,
  escaping: "context",
  trimTemplates: true,
  extensions: [live, new Gallery({ layout: "layout.blank" })],
  contextProcessors: [(c) => ({ currentPath: c.req.path })],
});

export default registry;
