import { dateFilters } from "./dates.ts";
import { escapingFilters } from "./escaping.ts";
import type { Filter } from "./filter.ts";
import { layoutFilters } from "./layout.ts";
import { listFilters } from "./lists.ts";
import { logicFilters } from "./logic.ts";
import { markupFilters } from "./markup.ts";
import { numberFilters } from "./numbers.ts";
import { textFilters } from "./text.ts";
import { truncationFilters } from "./truncation.ts";
import { urlFilters } from "./urls.ts";

export const builtinFilters: ReadonlyMap<string, Filter> = new Map(
  Object.entries({
    ...dateFilters,
    ...escapingFilters,
    ...layoutFilters,
    ...listFilters,
    ...logicFilters,
    ...markupFilters,
    ...numberFilters,
    ...textFilters,
    ...truncationFilters,
    ...urlFilters,
  }),
);
