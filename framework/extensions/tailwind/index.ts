// The entry point `hono-components/tailwind`.
export { Tailwind, type TailwindOptions } from "./extension.ts";
