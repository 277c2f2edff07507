// Stands in for stream/foreign.ts in an app that cannot put a component into a stream. Its other HTML still comes by here.
import { findComment } from "../../assets/collect.ts";
import { leftOut } from "./errors.ts";

export function withAssets(): TransformStream<Uint8Array, Uint8Array> {
  const decoder = new TextDecoder();
  return new TransformStream({
    transform(chunk, controller) {
      if (findComment(typeof chunk === "string" ? chunk : decoder.decode(chunk)) >= 0)
        leftOut("components in Hono's streams")();
      controller.enqueue(chunk);
    },
  });
}
