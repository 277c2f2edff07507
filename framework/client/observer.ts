// Sees all HTML that reaches the page, also by ways that cannot be held back, such as innerHTML.

import { INSTANCE, VARIABLES } from "../assets/manifest.ts";
import { scheduleScan } from "./instances.ts";
import { hideUntil, loadManifests, takeManifests } from "./manifests.ts";
import { applyVariables } from "./variables.ts";

const observer = new MutationObserver(handle);

const elementsIn = (nodes: NodeList): Element[] => [...nodes].filter((node) => node instanceof Element);

function handle(records: MutationRecord[]): void {
  const added = records.flatMap((record) => elementsIn(record.addedNodes));
  // Text alone changes nothing for us.
  if (!records.some((record) => added.length || record.attributeName || elementsIn(record.removedNodes).length)) return;
  const manifests = takeManifests();
  if (manifests.length) {
    const loaded = loadManifests(manifests);
    for (const element of added) hideUntil(element, loaded);
  }
  applyVariables();
  scheduleScan();
}

/** Handles the changes that the observer has not been told of yet. */
export const catchUp = (): void => handle(observer.takeRecords());

export const observePage = (): void =>
  observer.observe(document, { childList: true, subtree: true, attributeFilter: [INSTANCE, VARIABLES] });
