// From what `broadcast` is given to the JSON that every page gets.
import { AsyncLocalStorage } from "node:async_hooks";
import { renderTop, type Write } from "../../assets/render.ts";
import type { OutOfBand } from "../../component/base/types.ts";
import { withRequest } from "../../component/registry/request.ts";
import type { RegistryState } from "../../component/registry/state.ts";
import { causedBy, kindOf, messageOf } from "../../errors/error.ts";
import { writeOutOfBand } from "../../http/out-of-band.ts";
import { isDict } from "../../runtime/values/values.ts";
import { LIMITS } from "./broker.ts";
import { errors } from "./errors.ts";

/** What `live.broadcast()` sends. A page swaps `oob` in first, and then fires the events. */
export interface Broadcast {
  /** Content, each for its own place in the page, as in a View's `render`. */
  oob?: readonly OutOfBand[] | undefined;
  /** The events to fire on `body`, with their details. A detail that is no object arrives as `{ value }`. */
  trigger?: Readonly<Record<string, unknown>> | undefined;
}

/** Runs code outside all that is ambient now: the sender's request, language and cache, and the app's own storages. */
const asAtStart = AsyncLocalStorage.snapshot();

function eventsOf(topic: string, trigger: object): string {
  const events = Object.entries(trigger).map(([name, detail]) => [
    name,
    detail === undefined ? {} : isDict(detail) ? detail : { value: detail },
  ]);
  try {
    return JSON.stringify(events);
  } catch (error) {
    throw causedBy(errors.invalid_broadcast(topic, `a detail in trigger is not JSON: ${messageOf(error)}`), error);
  }
}

function render(state: RegistryState, oob: readonly OutOfBand[]): string | Promise<string> {
  const write: Write = (frame, output) => writeOutOfBand(oob, frame, output);
  // This module may itself have been loaded during a request.
  return asAtStart(() =>
    withRequest(undefined as never, () => renderTop(state, { depsStrategy: "fragment" }, oob, write)),
  );
}

export async function renderMessage(
  state: RegistryState | undefined,
  topic: string,
  given: Broadcast,
): Promise<string> {
  const refuse = (problem: string) => errors.invalid_broadcast(topic, problem);
  if (!isDict(given)) throw refuse(`it takes { oob, trigger }, and got ${kindOf(given)}`);
  const { oob = [], trigger = {}, ...others }: Broadcast = given;
  const [unknown] = Object.keys(others);
  if (unknown) throw refuse(`it takes { oob, trigger }, and got "${unknown}"`);
  if (!Array.isArray(oob)) throw refuse("oob must be a list, such as [Row.element({ kwargs })]");
  if (!isDict(trigger)) throw refuse("trigger must map event names to details, such as { changed: { id: 7 } }");
  if (oob.length > 0 && !state) throw refuse("add this Live to a registry's extensions first");

  const events = eventsOf(topic, trigger);
  const html = state && oob.length > 0 ? await render(state, oob) : "";
  const data = `{"html":${JSON.stringify(html)},"events":${events}}`;
  const bytes = Buffer.byteLength(data);
  if (bytes > LIMITS.messageBytes)
    throw refuse(
      `it has ${bytes} bytes, over the limit of ${LIMITS.messageBytes}. Send an event, and let pages fetch it`,
    );
  return data;
}
