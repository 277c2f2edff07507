import { errors, refusal } from "../../errors/http.ts";
import { withLineFeeds } from "./encoding.ts";
import { type Budget, checkNameLength } from "./limits.ts";

/** A value that arrived as JSON, and so has a type of its own. */
export class Json {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** Undefined when `text` is not JSON. `name` is what an error calls it. */
export function parseJson(text: string, name: string, budget: Budget): Json | undefined {
  checkSize(text, name, budget);
  try {
    return new Json(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export function requireJson(text: string, name: string, budget: Budget): Json {
  const json = parseJson(text, name, budget);
  if (!json) throw refusal(400, errors.malformed_input(name, "JSON"));
  return json;
}

/** A JSON body. Its strings are read as a form's are, line breaks included. */
export function jsonBody(text: string, budget: Budget): Json {
  const json = requireJson(text, "body", budget);
  if (!/\\(?:r|u000d)/i.test(text)) return json;
  return new Json(JSON.parse(text, (_key, value) => (typeof value === "string" ? withLineFeeds(value) : value)));
}

/** Counts on the text, so that an oversized value is never built. */
function checkSize(text: string, name: string, budget: Budget): void {
  const { fields, fieldDepth } = budget.limits;
  let depth = 0;
  let values = 1;
  let inString = false;
  // Where the latest string is.
  let start = 0;
  let end = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') {
      inString = !inString;
      if (inString) start = index + 1;
      else end = index;
    } else if (inString) index += character === "\\" ? 1 : 0;
    else if (character === ":") checkNameLength(text.slice(start, end));
    else if (character === "]" || character === "}") depth--;
    else if (character === "[" || character === "{") {
      budget.spend(1);
      if (++depth > fieldDepth) throw refusal(400, errors.field_too_deep(name, fieldDepth));
    } else if (character === "," && ++values > fields) throw refusal(413, errors.too_many_fields(fields));
  }
  budget.spend(values);
}
