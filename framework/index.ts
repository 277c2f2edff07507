import "./wiring.ts";

export { ComponentError } from "./errors/error.ts";
export { formatAttributes, mergeAttributes } from "./html/attributes.ts";
export { escapeValue as escape } from "./html/escape.ts";
export { SafeString, safe } from "./html/safe.ts";
export { type Htmx, htmx } from "./http/htmx.ts";
