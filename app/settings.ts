import { fileURLToPath } from "node:url";
import { z } from "zod";

const Environment = z.object({
  PORT: z.coerce.number().int().min(0).max(65_535).default(3000),
  // The demo has no login, so other machines reach it only on request.
  HOST: z.string().default("127.0.0.1"),
  DEMO_DATABASE: z.string().default(fileURLToPath(new URL("../.data/contacts.db", import.meta.url))),
  DEMO_SEED: z.coerce.number().int().min(0).max(1_000_000).default(250),
});

/** The demo's environment variables. An empty one counts as unset. */
export function readSettings(): z.output<typeof Environment> {
  const result = Environment.safeParse(Object.fromEntries(Object.entries(process.env).filter(([, value]) => value)));
  if (!result.success) throw new Error(`Check the environment variables:\n${z.prettifyError(result.error)}`);
  return result.data;
}
