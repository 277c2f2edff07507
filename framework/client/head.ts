/**
 * Keeps the extensions that merge a new page's head from adding or removing our tags. The manifest loads what is new,
 * and a preserved element still needs what is old.
 */
export function keepOurTags({ headElement }: { headElement: ParentNode }, event: Event): void {
  // head-support wraps what it adds in a fragment.
  const tag = (headElement.firstElementChild ?? headElement) as Element;
  if (tag.outerHTML.includes(" data-hc-asset")) event.preventDefault();
}
