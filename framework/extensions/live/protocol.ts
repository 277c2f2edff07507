// What the server writes and the browser script reads.
//
// A position is a time on the broker's clock, in microseconds. Each message has one of its own as its id, later than
// that of any message before it on any topic. So one number says both when a page was rendered and how far it has read.

/** Under `basePath`. */
export const EVENTS_PATH = "/components/ext/live/events";

/** On the element that `{% subscribe %}` prints. Its value is a token: `<topic in base64url>.<position>.<signature>`. */
export const SUBSCRIPTION = "data-hc-live";

/** On that element too: the `basePath` of the registry that it is from. */
export const BASE = "data-hc-base";

/** The name under which a request lists each token, followed by `~<position>` once the page has read further. */
export const PARAMETER = "s";

/** The first frame of a connection. The messages that its pages have missed follow, and then a `Mark`. */
export interface Opening {
  /** The broker's clock. */
  now: number;
  /** The broker may have lost messages from before this position, as in a restart. */
  born: number;
  /** The latest message on any topic. */
  head: number;
  /** For each topic that cannot be replayed in full, the latest message that is gone. */
  gone: [topic: string, id: number][];
  /** The time between two marks, in milliseconds. */
  heartbeat: number;
}

export interface Message {
  id: number;
  topic: string;
  html?: string;
  events?: [name: string, detail: object][];
}

/** Every message up to this position has been sent. It is also the heartbeat. */
export interface Mark {
  at: number;
}

export type Frame = Opening | Message | Mark;

/** The body of a 403: the places in the request's list of the subscriptions that are not valid. */
export interface Refusal {
  refused: number[];
}
