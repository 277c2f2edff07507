import type { TagSyntax } from "../../template/parse/tree.ts";
import { fillTag } from "./fill.ts";
import { htmlAttrsTag } from "./html-attrs.ts";
import { propsTag } from "./props.ts";
import { provideTag } from "./provide.ts";
import { setComponentTag } from "./set-component.ts";
import { slotTag } from "./slot.ts";

/** All but the component tag itself, whose name is up to the tag formatter. */
export const componentTags: readonly TagSyntax[] = [
  fillTag,
  htmlAttrsTag,
  propsTag,
  provideTag,
  setComponentTag,
  slotTag,
];
