// The entry point `hono-components/live`.
export type { LiveBroker } from "./broker.ts";
export { Live, type LiveOptions } from "./extension.ts";
export type { Broadcast } from "./message.ts";
export { type RedisBrokerOptions, redisBroker } from "./redis-broker.ts";
export type { RedisClient } from "./redis-link.ts";
