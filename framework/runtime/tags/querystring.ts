import { kindOf } from "../../errors/error.ts";
import { errors } from "../../errors/template.ts";
import { andThen } from "../values/lift.ts";
import { resolved } from "../values/resolve.ts";
import { entriesOf, isIterable, isText, toText } from "../values/values.ts";
import type { TagDefinition } from "./custom.ts";

export const querystringTag: TagDefinition = {
  render(call) {
    const sources = call.args.length > 0 ? call.args : [new URL(call.request?.req.url ?? "about:").searchParams];
    return andThen(resolved([...sources, call.kwargs], 3), queryOf);
  },
};

function queryOf(sources: readonly unknown[]): string {
  const query = new Map<string, string[]>();
  for (const source of sources) {
    for (const [key, value] of parametersOf(source)) {
      const values = isIterable(value) && !isText(value) ? [...value] : [value];
      const texts = values.filter((item) => item !== null && item !== undefined).map(toText);
      if (texts.length > 0) query.set(key, texts);
      else query.delete(key);
    }
  }
  const pairs = [...query].flatMap(([key, texts]) => texts.map((text): [string, string] => [key, text]));
  return `?${new URLSearchParams(pairs)}`;
}

function parametersOf(source: unknown): [string, unknown][] {
  if (source instanceof URLSearchParams) return [...new Set(source.keys())].map((key) => [key, source.getAll(key)]);
  const entries = source === undefined || source === null ? [] : entriesOf(source);
  if (entries) return entries;
  throw errors.tag_usage("querystring", `takes dicts, not ${kindOf(source)}`, "{% querystring query page=2 %}");
}
