// Copies of one instance's HTML share its id, and so do the roots of one instance. Only a count tells them apart.

/** How many roots each instance has in the HTML that it came in, by id. */
export const rootCounts = new Map<string, number>();

export function countRoots(html: string): void {
  // Only the latest HTML can still be on its way into the page.
  if (rootCounts.size > 1e4) rootCounts.clear();
  const ids = html.match(/(?<=_\w{6}',')\w+/g) ?? [];
  for (const id of ids) rootCounts.set(id, 0);
  for (const id of ids) rootCounts.set(id, (rootCounts.get(id) as number) + 1);
}

export function countRootsInTemplates(): void {
  for (const template of document.querySelectorAll("template")) countRoots(template.innerHTML);
}
