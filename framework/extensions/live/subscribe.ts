// `{% subscribe %}`: an element that says what the page may hear, and the browser script that looks for it.
import { storeOf } from "../../assets/store.ts";
import { BaseComponent } from "../../component/base/component.ts";
import { type Dependencies, Script } from "../../component/base/media.ts";
import type { ComponentClass } from "../../component/base/types.ts";
import type { RegistryRender } from "../../component/registry/render.ts";
import type { RegistryState } from "../../component/registry/state.ts";
import { escapeText } from "../../html/escape.ts";
import { SafeString } from "../../html/safe.ts";
import * as disk from "../../node/index.ts";
import type { Frame } from "../../runtime/render/frame.ts";
import type { Output } from "../../runtime/render/output.ts";
import { PRINT_MARKED, printHtml } from "../../runtime/render/print.ts";
import type { TagCall } from "../../runtime/tags/custom.ts";
import { andThen } from "../../runtime/values/lift.ts";
import type { LiveBroker } from "./broker.ts";
import { errors } from "./errors.ts";
import { BASE, SUBSCRIPTION } from "./protocol.ts";
import { type Tokens, topicOf } from "./tokens.ts";

const TOKENS = new RegExp(`(?<=<template ${SUBSCRIPTION}=")[^"]*`, "g");

/** The element is no root of the component around it, whose script expects only the elements that it wrote. */
class Unmarked extends SafeString {
  [PRINT_MARKED](_frame: Frame, output: Output): boolean {
    printHtml(output, this);
    return true;
  }
}

/** Gives the script's URL. */
export async function publishScript(state: RegistryState): Promise<string> {
  return storeOf(state).publish("live.js", await disk.optionalScript("live"));
}

const carriers = new WeakMap<RegistryState, ComponentClass>();

/** Assets travel as the components that own them, through pages, fragments and caches. This one owns the script. */
function carrierIn(state: RegistryState): object {
  let carrier = carriers.get(state);
  if (!carrier) {
    class Component extends BaseComponent {}
    carrier = class extends Component {
      static override readonly name = "LiveUpdates";
      static async onDependencies({ scripts }: Dependencies): Promise<void> {
        scripts.push(new Script({ url: await publishScript(state) }));
      }
    } as unknown as ComponentClass;
    carriers.set(state, carrier);
  }
  return state.definitionOf(carrier);
}

export function subscribe({ args, kwargs, position }: TagCall, tokens: Tokens, broker: LiveBroker): unknown {
  if (args.length === 0 || Object.keys(kwargs).length > 0) throw errors.invalid_subscribe();
  const topics = args.map(topicOf);
  // Not the moment of this tag: a component may have loaded its data long before, and would miss what came between.
  const { state, startedAt } = position.frame.render as RegistryRender;
  const { basePath } = state.settings;
  const base = basePath && ` ${BASE}="${escapeText(basePath)}"`;
  return andThen(broker.prepare(), () => {
    const since = broker.positionAt(startedAt);
    // A <template> may stand in a table or a select. htmx 2.0.0 drops one that has no element inside.
    const elements = topics.map(
      (topic) => `<template ${SUBSCRIPTION}="${tokens.write({ topic, position: since })}"${base}><a></a></template>`,
    );
    return new Unmarked(elements.join(""), undefined, [carrierIn(state)]);
  });
}

/** Cached HTML with its subscriptions starting at this render. Undefined if another secret signed them. */
export function renewSubscriptions(
  html: string,
  startedAt: number,
  tokens: Tokens,
  broker: LiveBroker,
): string | undefined {
  let isOurs = true;
  const renewed = html.replace(TOKENS, (token) => {
    const topic = tokens.read(token)?.topic;
    isOurs &&= topic !== undefined;
    return topic === undefined ? token : tokens.write({ topic, position: broker.positionAt(startedAt) });
  });
  return isOurs ? renewed : undefined;
}
