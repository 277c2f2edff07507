// What the server and the hot reload script say to each other.

/** The names of the routes, under /components/cache/. */
export const ROUTES = { script: "dev/reload.js", events: "dev/events", style: "dev/style" } as const;

/**
 * The server's times of the latest edits. A page compares them with the time of its own request, so it needs to have
 * heard no earlier message.
 */
export interface EditTimes {
  /** An edit that needs a reload, or the server's start. */
  page: number;
  /** An edit that fresh stylesheets and images can show. */
  styles: number;
}

/** `error` comes from the `dev` command, while the server is down. */
export type ReloadMessage = EditTimes | { error: string };

/** What has become of a stylesheet. It has neither member when its component no longer has CSS. */
export interface StyleAnswer {
  url?: string;
  error?: string;
}

export const eventText = (message: ReloadMessage): string => `data: ${JSON.stringify(message)}\n\n`;
