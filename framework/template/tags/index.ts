import type { TagSyntax } from "../parse/tree.ts";
import { autoescapeTag } from "./autoescape.ts";
import { blockTag } from "./block.ts";
import { cycleTag, resetcycleTag } from "./cycle.ts";
import { extendsTag } from "./extends.ts";
import { filterTag } from "./filter.ts";
import { firstofTag } from "./firstof.ts";
import { forTag } from "./for.ts";
import { fragmentTag } from "./fragment.ts";
import { ifTag } from "./if.ts";
import { ifchangedTag } from "./ifchanged.ts";
import { includeTag } from "./include.ts";
import { commentTag, csrfTokenTag, loadTag, templatetagTag, verbatimTag } from "./literal.ts";
import { nowTag } from "./now.ts";
import { partialdefTag, partialTag } from "./partial.ts";
import { querystringTag } from "./querystring.ts";
import { regroupTag } from "./regroup.ts";
import { spacelessTag } from "./spaceless.ts";
import { varTag } from "./var.ts";
import { widthratioTag } from "./widthratio.ts";
import { withTag } from "./with.ts";

const tags: readonly TagSyntax[] = [
  autoescapeTag,
  blockTag,
  commentTag,
  csrfTokenTag,
  cycleTag,
  extendsTag,
  filterTag,
  firstofTag,
  forTag,
  fragmentTag,
  ifTag,
  ifchangedTag,
  includeTag,
  loadTag,
  nowTag,
  partialTag,
  partialdefTag,
  querystringTag,
  regroupTag,
  resetcycleTag,
  spacelessTag,
  templatetagTag,
  varTag,
  verbatimTag,
  widthratioTag,
  withTag,
];

export const builtinTags: ReadonlyMap<string, TagSyntax> = new Map(tags.map((tag) => [tag.name, tag]));
