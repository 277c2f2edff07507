// A token lets its holder hear one topic, from one position on.
import { createHmac, timingSafeEqual } from "node:crypto";
import { kindOf } from "../../errors/error.ts";
import { plainOf } from "../../html/safe.ts";
import { errors } from "./errors.ts";

export interface Subscription {
  readonly topic: string;
  readonly position: number;
}

/** 132 bits in base64url. */
const SIGNATURE_LENGTH = 22;
const SIGNED = /^(([\w-]+)\.(\d{1,16}))\.([\w-]{22})(?:~(\d{1,16}))?$/;

/** A number, such as an id, names the same topic as its digits. */
export function topicOf(given: unknown): string {
  const topic = Number.isSafeInteger(given) || typeof given === "bigint" ? String(given) : plainOf(given);
  if (typeof topic !== "string") throw errors.invalid_topic(kindOf(given));
  if (topic === "" || topic.length > 200) throw errors.invalid_topic(topic ? `${topic.length} long` : "empty");
  // UTF-8 cannot hold half a pair, so two such topics would become one.
  if (/\p{Surrogate}/u.test(topic)) throw errors.invalid_topic("not valid Unicode");
  return topic;
}

export class Tokens {
  readonly #secret: string;

  constructor(secret: string) {
    this.#secret = secret;
  }

  write({ topic, position }: Subscription): string {
    const claim = `${Buffer.from(topic).toString("base64url")}.${position}`;
    return `${claim}.${this.#sign(claim)}`;
  }

  /** Undefined unless we wrote it. A page may add a later position, but cannot ask for what came before its render. */
  read(token: string): Subscription | undefined {
    const [, claim, topic = "", since, signature = "", position = since] = SIGNED.exec(token) ?? [];
    if (!claim || !timingSafeEqual(Buffer.from(signature), Buffer.from(this.#sign(claim)))) return undefined;
    return {
      topic: Buffer.from(topic, "base64url").toString(),
      position: Math.max(Number(since), Number(position)),
    };
  }

  /** The label keeps a signature from meaning anything to other code that uses the same secret. */
  #sign(claim: string): string {
    return createHmac("sha256", this.#secret)
      .update(`hc-live 1 ${claim}`)
      .digest("base64url")
      .slice(0, SIGNATURE_LENGTH);
  }
}
