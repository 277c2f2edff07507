import { Live } from "hono-components/live";

/** The demo has no login, so its secret guards nothing. An app that has one takes its secret from the environment. */
export const live = new Live({ secret: "the demo's secret" });
