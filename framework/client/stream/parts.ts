// Puts each deferred part in the place of its fallback.
import { INSTANCE, MANIFEST_START } from "../../assets/manifest.ts";
import { PART, WAIT } from "../../stream/protocol.ts";
import { processWithHtmx, started } from "./start.ts";

/** In place of `INSTANCE`, on the roots of an instance that has another root in a part that has not come. */
const HELD = "data-hc-held";

/** The parts whose assets have loaded, by id. One stays here until the part around it has its place. */
const loaded = new Map<string, DocumentFragment>();

interface Place {
  start: Comment;
  end?: Comment;
  instances: string[];
}

function findPlaces(): Map<string, Place> {
  const places = new Map<string, Place>();
  const walker = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  while (walker.nextNode()) {
    const comment = walker.currentNode as Comment;
    const [word, id = "", ...instances] = comment.data.split(" ");
    if (word === WAIT) places.set(id, { start: comment, instances });
    else if (word === `/${WAIT}`) Object.assign(places.get(id) ?? {}, { end: comment });
  }
  return places;
}

/** The parser adds a `<tbody>` around rows that have none, and the part was parsed without its table. */
function insertAt(end: Comment, content: DocumentFragment): void {
  const parent = end.parentElement as Element;
  const first = content.firstElementChild;
  if (parent.localName === "table" && first?.localName === "tr") {
    const body = document.createElement("tbody");
    body.append(content);
    end.before(body);
  } else if (parent.localName === "tbody" && first?.matches("tbody,thead,tfoot")) parent.after(content);
  else end.before(content);
}

function replace(start: Comment, end: Comment, content: DocumentFragment): void {
  const range = new Range();
  range.setStartBefore(start);
  range.setEndBefore(end);
  range.deleteContents();
  const elements = [...content.children];
  insertAt(end, content);
  end.remove();
  if (started()) for (const element of elements) processWithHtmx(element);
}

function holdIncomplete(places: Map<string, Place>): void {
  const ids = [...places.values()].flatMap(({ instances }) => instances);
  for (const root of document.querySelectorAll(ids.length ? `[${INSTANCE}],[${HELD}]` : `[${HELD}]`)) {
    const value = (root.getAttribute(INSTANCE) ?? root.getAttribute(HELD)) as string;
    const [from, to] = ids.some((id) => value.includes(id)) ? [INSTANCE, HELD] : [HELD, INSTANCE];
    if (!root.hasAttribute(from)) continue;
    root.removeAttribute(from);
    root.setAttribute(to, value);
  }
}

function place(): void {
  const places = findPlaces();
  for (const [id, { start, end }] of places) {
    const content = loaded.get(id);
    if (!content || !end) continue;
    loaded.delete(id);
    replace(start, end, content);
    // It may have brought the places of others.
    return void place();
  }
  holdIncomplete(places);
}

export function takeParts(): void {
  for (const template of document.querySelectorAll<HTMLTemplateElement>(`template[${PART}]`)) {
    template.remove();
    const { content } = template;
    const id = template.getAttribute(PART) as string;
    const manifest = content.querySelector("script[data-hc]");
    // Until the page starts, its manifests are left in it for that moment.
    if (!started() || !manifest) loaded.set(id, content);
    else {
      manifest.remove();
      self.HonoComponents.load(`${MANIFEST_START}${manifest.textContent}</script>`).then(() => {
        loaded.set(id, content);
        place();
      });
    }
  }
  place();
}
