// One file a tag: how it is read, and what code it becomes. What that code calls is in runtime/.

import type { Tag } from "../emit/scene.ts";
import { nameInTag, startTags } from "../parse/formatter.ts";
import type { SourceLibrary } from "../parse/library.ts";
import type { TagSet } from "../parse/parser.ts";
import { autoescapeTag } from "./autoescape.ts";
import { blockTag } from "./block.ts";
import { blocktranslateTags } from "./blocktranslate.ts";
import { componentTag } from "./component.ts";
import { customTag } from "./custom.ts";
import { cycleTag, resetcycleTag } from "./cycle.ts";
import { extendsTag } from "./extends.ts";
import { fillTag } from "./fill.ts";
import { filterTag } from "./filter.ts";
import { firstofTag } from "./firstof.ts";
import { forTag } from "./for.ts";
import { fragmentTag } from "./fragment.ts";
import { htmlAttrsTag } from "./html-attrs.ts";
import { ifTag } from "./if.ts";
import { ifchangedTag } from "./ifchanged.ts";
import { includeTag } from "./include.ts";
import { commentTag, csrfTokenTag, loadTag, templatetagTag, verbatimTag } from "./literal.ts";
import { localeTags } from "./locale.ts";
import { partialdefTag, partialTag } from "./partial.ts";
import { previewTag } from "./preview.ts";
import { propsTag } from "./props.ts";
import { provideTag } from "./provide.ts";
import { regroupTag } from "./regroup.ts";
import { setComponentTag } from "./set-component.ts";
import { slotTag } from "./slot.ts";
import { spacelessTag } from "./spaceless.ts";
import { translateTags } from "./translate.ts";
import { varTag } from "./var.ts";
import { withTag } from "./with.ts";

/** All but the component tag itself, whose name is up to the tag formatter. */
const TAGS: readonly Tag[] = [
  autoescapeTag,
  blockTag,
  commentTag,
  csrfTokenTag,
  cycleTag,
  extendsTag,
  fillTag,
  filterTag,
  firstofTag,
  forTag,
  fragmentTag,
  htmlAttrsTag,
  ifTag,
  ifchangedTag,
  includeTag,
  loadTag,
  partialTag,
  partialdefTag,
  propsTag,
  provideTag,
  regroupTag,
  resetcycleTag,
  setComponentTag,
  slotTag,
  spacelessTag,
  templatetagTag,
  varTag,
  verbatimTag,
  withTag,
];
/** A component that has one of these names keeps it, where components are written as tags. */
const YIELDING: readonly Tag[] = [...translateTags, ...blocktranslateTags, ...localeTags, previewTag];
const BY_NAME = new Map([...TAGS, ...YIELDING].map((tag) => [tag.name, tag]));

/** The tag of that name. One of the library's own takes the place of a built-in one. */
export function tagNamed(library: SourceLibrary, name: string): Tag | undefined {
  const definition = library.tags.get(name);
  return definition ? customTag(name, definition) : BY_NAME.get(name);
}

/** Whether it is a tag whose name no component can have. */
export const isFirm = (tag: Tag | undefined): boolean =>
  tag !== undefined && !tag.definition?.yields && !YIELDING.includes(tag);

export const tagSet: TagSet = {
  syntaxFor({ name, isElement }, parser) {
    if (isElement) return name === "c-fill" ? fillTag : componentTag;
    const tag = tagNamed(parser.library, name);
    return isFirm(tag) || nameInTag(name, parser) === undefined ? tag : componentTag;
  },
  names: (library) => [...library.tags.keys(), ...BY_NAME.keys(), ...startTags(library)],
};
