// The browser script: loads the assets that new HTML needs, and starts and stops component instances.
import { connectAlpine, withAlpineInit } from "./alpine.ts";
import { connectHtmx2 } from "./htmx2.ts";
import { connectHtmx4 } from "./htmx4.ts";
import { define, scheduleScan, startedInstances } from "./instances.ts";
import { adoptScripts, noticeFailure } from "./loader.ts";
import { loadManifests, prepare, takeManifests, waiting } from "./manifests.ts";
import { observePage } from "./observer.ts";
import { ready } from "./page.ts";
import { dropOnBack } from "./queue.ts";

async function startPage(): Promise<void> {
  await ready;
  adoptScripts();
  const loaded = loadManifests(takeManifests());
  observePage();
  scheduleScan();
  await loaded;
  waiting.delete(document.documentElement);
}

// An element with the id "HonoComponents" would also be a global of that name.
if (!self.HonoComponents?.load) {
  self.HonoComponents = { load: prepare, instances: startedInstances };
  self.$hcDefine = (...component) => withAlpineInit(() => define(...component));
  addEventListener("error", noticeFailure, true);
  addEventListener("popstate", dropOnBack, true);
  connectHtmx2();
  connectHtmx4();
  connectAlpine();
  waiting.set(document.documentElement, startPage());
}
