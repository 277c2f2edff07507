import { isSafe, type SafeString } from "../../html/safe.ts";
import { toText } from "../values/values.ts";
import { requireInteger } from "./conversions.ts";
import { type FilterContext, type Filters, safeFrom, textFilter } from "./filter.ts";
import { percentEncode } from "./percent-encoding.ts";
import { RESERVED, urlize } from "./urlize.ts";

export const urlFilters: Filters = {
  iriencode: textFilter((text) => percentEncode(text, `${RESERVED}%`)),
  urlencode: {
    argument: "optional",
    apply: (value, kept) => percentEncode(toText(value), distinctAscii(toText(kept ?? "/"))),
  },
  urlize: { argument: "none", apply: (value, _argument, context) => linked(value, Infinity, context) },
  urlizetrunc: {
    argument: "required",
    apply: (value, limit, context) => linked(value, Number(requireInteger("urlizetrunc", limit)), context),
  },
};

/** The argument is searched for each character of the value, so it must be short. */
function distinctAscii(text: string): string {
  return text.length > 128 ? [...new Set(text)].filter((character) => character < "\x80").join("") : text;
}

function linked(value: unknown, labelLimit: number, context: FilterContext): SafeString {
  return safeFrom([value], urlize(toText(value), labelLimit, context.autoescape && !isSafe(value)));
}
