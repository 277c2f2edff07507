// One try at a connection to the server.
import { type Frame, PARAMETER, type Refusal } from "../../extensions/live/protocol.ts";

/** Servers and proxies refuse much longer URLs. */
const LONGEST_QUERY = 4000;

type Hear = (frame: Frame) => void;

/** Resolves to whether the server answered with an error, which an EventSource does not let us read. */
function listenBySource(url: string, hear: Hear, signal: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    const source = new EventSource(url);
    const end = (isRefused: boolean): void => {
      source.close();
      resolve(isRefused);
    };
    source.onmessage = ({ data }) => hear(JSON.parse(data));
    source.onerror = () => end(source.readyState === source.CLOSED);
    signal.onabort = () => end(false);
  });
}

async function readFrames(body: ReadableStream<BufferSource>, hear: Hear, signal: AbortSignal): Promise<void> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader.read(); !part.done && !signal.aborted; part = await reader.read()) {
    const events = (rest + part.value).split("\n\n");
    rest = events.pop() as string;
    for (const event of events) hear(JSON.parse(event.slice("data:".length)));
  }
}

/**
 * Listens until the connection ends, and gives the places of the subscriptions that the server refused. Tools know an
 * EventSource for what it is, and do not wait for its end. So `fetch` is only for what that cannot do.
 */
export async function listen(url: string, subscriptions: string[], hear: Hear, signal: AbortSignal): Promise<number[]> {
  const query = subscriptions.map((one) => `${PARAMETER}=${encodeURIComponent(one)}`).join("&");
  const isShort = query.length < LONGEST_QUERY;
  if (isShort && !(await listenBySource(`${url}?${query}`, hear, signal))) return [];
  try {
    const request = { signal, headers: { Accept: "text/event-stream" } };
    const response = await (isShort
      ? fetch(`${url}?${query}`, request)
      : fetch(url, { ...request, method: "POST", body: query }));
    if (response.status === 403) return [...((await response.json()) as Refusal).refused];
    if (response.ok && response.body) await readFrames(response.body, hear, signal);
  } catch {
    // Like an end, or a proxy's error page, this calls for another try.
  }
  return [];
}
