import type { Library } from "../component/registry/library.ts";
import { ComponentError } from "../errors/error.ts";
import { errors } from "../errors/http.ts";
import { errors as templateErrors } from "../errors/template.ts";
import type { TagCall, TagDefinition } from "../runtime/tags/custom.ts";
import { andThen } from "../runtime/values/lift.ts";
import { isUnresolved, resolved } from "../runtime/values/resolve.ts";
import { type Dict, isText, setOwn } from "../runtime/values/values.ts";
import { type Address, addressOf } from "./addresses.ts";
import { fillUrl, OPTION_LEVELS } from "./url.ts";

/** With `as name`, Django gives "" for these. */
const NO_MATCH = /^(?:unknown_url|invalid_url_name|view_not_public|extra_url_arguments|\w+_path_param)$/;

export const missingUrlName = (): Error =>
  templateErrors.tag_usage("url", "needs a name", '{% url "post" slug=slug %}');

export const urlTag: TagDefinition = {
  yields: true,
  needsNoScope: true,
  render(call) {
    const { args, kwargs } = call;
    if (args.length === 0) throw missingUrlName();
    if (!isUnresolved(kwargs, OPTION_LEVELS)) return urlAt(call, kwargs);
    return andThen(resolved(kwargs, OPTION_LEVELS), (given) => urlAt(call, given));
  },
};

function urlAt({ args: [name, ...values], position }: TagCall, kwargs: Dict): string {
  const library = position.library as Library;
  try {
    const address = addressOf(library, isText(name) ? String(name) : name);
    return fillUrl(address.pattern, optionsOf(address, values, kwargs), library.state, address.definition);
  } catch (error) {
    if (position.isKept && error instanceof ComponentError && NO_MATCH.test(error.code)) return "";
    throw error;
  }
}

/** The tag's arguments after the name, as the options of `getUrl`. */
export function optionsOf({ name, pattern }: Address, values: readonly unknown[], kwargs: Dict): { params: Dict } {
  if (values.length > pattern.params.length) throw errors.extra_url_arguments(name, pattern.path, values.length);
  const params: Dict = {};
  const options: Dict & { params: Dict } = { params };
  pattern.params.forEach((param, at) => {
    if (at < values.length) setOwn(params, param.name, values[at]);
  });
  for (const key of Object.keys(kwargs)) {
    if (Object.hasOwn(params, key)) throw errors.repeated_path_param(name, key);
    const isOption = (key === "query" || key === "fragment") && !pattern.params.some((param) => param.name === key);
    setOwn(isOption ? options : params, key, kwargs[key]);
  }
  return options;
}
