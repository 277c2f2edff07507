// Finding web and mail addresses in text, and linking them.

import { escapeText } from "../../html/escape.ts";
import { unescapeText } from "../../html/unescape.ts";
import { unicodePattern } from "../../html/unicode-pattern.ts";
import { countCharacters, firstCharacters, SPACE } from "./characters.ts";
import { percentDecode, percentEncode } from "./percent-encoding.ts";

/** The characters that have a meaning in a URL (RFC 3986). */
export const RESERVED = ":/?#[]@!$&'()*+,;=";

const MAX_ADDRESS_LENGTH = 2048;
const SEPARATORS = new RegExp(`([${SPACE}<>"']+)`);
const FULL_URL = unicodePattern("^https?:\\/\\/\\[?[\\p{L}\\p{N}_]", "i");
const BARE_URL = unicodePattern(
  "^www\\.|^(?!http)[\\p{L}\\p{N}_][^@]+\\.(?:com|edu|gov|int|mil|net|org)(?:$|\\/)",
  "i",
);
const EMAIL = /^([^@:]+)@([^@:.]+\.[^@:]*)$/;
const URL_PARTS = /^(\w+):\/\/([^/?#]*)([^?#]*)\??([^#]*)#?(.*)$/s;
const BRACKETS = ["()", "[]"];

export function urlize(text: string, labelLimit: number, escaping: boolean): string {
  const print = escaping ? escapeText : String;
  let html = "";
  for (const word of text.split(SEPARATORS)) {
    const [start, end] = /[.@:]/.test(word) ? withoutPunctuation(word) : [0, 0];
    const address = word.slice(start, end);
    const href = address && address.length <= MAX_ADDRESS_LENGTH ? hrefOf(address) : undefined;
    if (!href) {
      html += print(word);
      continue;
    }
    const isLong = countCharacters(address) > labelLimit;
    const label = isLong ? `${firstCharacters(address, Math.max(labelLimit - 1, 0))}…` : address;
    const rel = href.startsWith("mailto:") ? "" : ' rel="nofollow"';
    html += `${print(word.slice(0, start))}<a href="${escapeText(href)}"${rel}>${print(label)}</a>`;
    html += print(word.slice(end));
  }
  return html;
}

/** Where a word starts and ends without the brackets around it and the punctuation after it. */
function withoutPunctuation(word: string): [start: number, end: number] {
  const pairs = BRACKETS.map(([open = "", close = ""]) => ({
    open,
    close,
    unopened: word.split(close).length - word.split(open).length,
  }));
  let start = 0;
  let end = word.length;
  for (let length = Infinity; start < end && end - start < length; ) {
    length = end - start;
    for (const pair of pairs) {
      if (word[start] === pair.open) {
        start++;
        pair.unopened++;
      }
      if (word[end - 1] === pair.close && pair.unopened === 1) {
        end--;
        pair.unopened--;
      }
    }
    while (end > start && ".,:;!".includes(word.charAt(end - 1)) && !endsEntity(word, end)) end--;
  }
  return [start, end];
}

function endsEntity(word: string, end: number): boolean {
  const entity = /&#?\w+;$/.exec(word.slice(Math.max(end - 10, 0), end))?.[0];
  return entity !== undefined && unescapeText(entity) !== entity;
}

function hrefOf(address: string): string | undefined {
  if (FULL_URL().test(address)) return normalizeUrl(unescapeText(address));
  if (BARE_URL().test(address)) return normalizeUrl(`http://${unescapeText(address)}`);
  const [, mailbox, domain] = EMAIL.exec(address) ?? [];
  const host = domain && asciiHost(domain);
  return host && `mailto:${mailbox}@${host}`;
}

/** Encodes what needs it, without encoding anything twice. */
function normalizeUrl(url: string): string {
  const [, scheme = "", authority = "", path = "", query = "", fragment = ""] = URL_PARTS.exec(url) ?? [];
  const host = authority.includes("[") === authority.includes("]") ? asciiHost(authority) : undefined;
  if (host === undefined) return recode(url);
  const fields = query.split("&").filter(Boolean).map(recodeField).join("&");
  return `${scheme.toLowerCase()}://${host}${recode(path)}${fields && `?${fields}`}${fragment && `#${recode(fragment)}`}`;
}

function recode(text: string): string {
  return percentEncode(percentDecode(text), RESERVED);
}

function recodeField(field: string): string {
  const [name = "", ...value] = field.replaceAll("+", " ").split("=");
  return [name, value.join("=")].map((part) => percentEncode(percentDecode(part), " ").replaceAll(" ", "+")).join("=");
}

/** A host with its international labels in punycode. Undefined if a label is empty or too long. */
function asciiHost(host: string): string | undefined {
  const ascii = host.replace(/[^.:@]+/g, (label) =>
    /[^ -~]/.test(label) && URL.canParse(`http://${label}`) ? new URL(`http://${label}`).hostname : label,
  );
  const labels = ascii.replace(/\.$/, "").split(".");
  return labels.every((label) => label.length > 0 && label.length < 64) ? ascii : undefined;
}
