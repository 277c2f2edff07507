// The script of pages with a `{% subscribe %}`. It keeps track of the page's subscriptions, has one tab listen for all,
// and applies the messages in order.
import { EVENTS_PATH } from "../extensions/live/protocol.ts";
import { Subscriptions } from "./live/subscriptions.ts";
import { Tab } from "./live/tab.ts";

const { origin, pathname } = new URL((document.currentScript as HTMLScriptElement).src);
const basePath = pathname.slice(0, pathname.lastIndexOf("/components/cache/"));
const url = origin + basePath + EVENTS_PATH;

function start(): void {
  const subscriptions = new Subscriptions(basePath, () => tab.update());
  const tab = new Tab(url, subscriptions);
  subscriptions.observe();
}

// After a deploy, a fragment may bring this script again under a new name.
const started = Symbol.for(url);
if (!(started in self)) {
  Object.assign(self, { [started]: true });
  // What a message aims at may be further down the page. The history has whatever is sent meanwhile.
  if (document.readyState === "loading") addEventListener("DOMContentLoaded", start);
  else start();
}
