import { defineErrors } from "../../errors/error.ts";

export const errors = defineErrors({
  invalid_live: (what: string, problem: string) => `Cannot set up ${what}: ${problem}`,
  invalid_topic: (found: string) =>
    `A topic must be text of 1 to 200 characters, such as "contact:7", and this is ${found}`,
  invalid_subscribe: () => 'Write {% subscribe "topic" %}, with one or more topics and nothing else',
  invalid_broadcast: (topic: string, problem: string) => `Cannot broadcast to "${topic}": ${problem}`,
  broker_unavailable: (address: string, reason: string) => `Live updates cannot use Redis at ${address}: ${reason}`,
  redis_not_installed: () => 'redisBroker() needs the package "redis" to connect to a URL. Run: npm install redis',
});
