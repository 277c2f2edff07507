// The browser script: loads the assets that new HTML needs, and starts and stops component instances.
import { connectAlpine, withAlpineInit } from "./alpine.ts";
import { connectHtmx2, connectHtmx4 } from "./htmx.ts";
import { define, scheduleScan, startedInstances } from "./instances.ts";
import { adoptScripts, watchFailures } from "./loader.ts";
import { loadManifests, prepare, takeManifests, waiting } from "./manifests.ts";
import { observePage } from "./observer.ts";
import { ready } from "./page.ts";
import { applyVariables } from "./variables.ts";

async function startPage(): Promise<void> {
  await ready;
  adoptScripts();
  const loaded = loadManifests(takeManifests());
  applyVariables();
  observePage();
  scheduleScan();
  await loaded;
  waiting.delete(document.documentElement);
}

// An element with the id "HonoComponents" would also be a global of that name.
if (!self.HonoComponents?.load) {
  self.HonoComponents = { load: prepare, instances: startedInstances };
  self.$hcDefine = (...component) => withAlpineInit(() => define(...component));
  watchFailures();
  connectHtmx2();
  connectHtmx4();
  connectAlpine();
  waiting.set(document.documentElement, startPage());
}
