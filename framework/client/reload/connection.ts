import { type ReloadMessage, ROUTES } from "../../dev/protocol.ts";

/** A restart is short, so the first tries come quickly. */
const retryDelay = (failures: number): number => (failures < 50 ? 200 : 1000);

function connect(url: string, onMessage: (message: ReloadMessage | undefined) => void, failures = 0): void {
  const source = new EventSource(url);
  source.onmessage = ({ data }) => {
    failures = 0;
    onMessage(JSON.parse(data));
  };
  // The browser would give up after an error status, such as a proxy's while the server is down.
  source.onerror = () => {
    source.close();
    onMessage(undefined);
    setTimeout(() => connect(url, onMessage, failures + 1), retryDelay(failures));
  };
}

/** A browser opens six connections to a server at most, so one tab listens and passes the messages on to the rest. */
export function listen(cacheUrl: string, onMessage: (message: ReloadMessage) => void): void {
  const url = cacheUrl + ROUTES.events;
  const tabs = new BroadcastChannel(url);
  let latest: ReloadMessage | undefined;
  // A new tab sends null, to ask for the latest message.
  tabs.onmessage = ({ data }: MessageEvent<ReloadMessage | null>) => {
    if (data) onMessage(data);
    else if (latest) tabs.postMessage(latest);
  };
  tabs.postMessage(null);

  const lead = (): Promise<never> =>
    new Promise(() =>
      connect(url, (message) => {
        latest = message;
        if (!message) return;
        tabs.postMessage(message);
        onMessage(message);
      }),
    );
  // Only localhost and HTTPS have locks. Elsewhere each tab listens by itself.
  if (navigator.locks) navigator.locks.request(url, lead).catch(lead);
  else lead();
}
