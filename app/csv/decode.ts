import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { CODE_PAGES_BY_SCRIPT } from "./code-pages.ts";
import { UnreadableFile } from "./unreadable.ts";

/** Node's own decoder lacks most DOS pages, and garbles what Windows added to Korean and Hong Kong to Big5. */
const BEYOND_NODE = /^(?:cp\d+|euc-kr|big5)$/;

const lineOf = (text: string, char: string): number => text.slice(0, text.indexOf(char)).split(/\r\n?|\n/).length;

export function decodeFile(bytes: Uint8Array, codePage = "windows-1252"): { text: string; encoding: string } {
  const start = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (start === "504b0304" || start === "d0cf11e0") {
    throw new UnreadableFile("This is a workbook or an archive. In your spreadsheet, save it as CSV.");
  }
  const unicode = unicodeOf(bytes, start);
  if (!unicode) refuseDamagedUtf8(bytes, codePage);
  const encoding = unicode ?? codePage;
  let text: string;
  try {
    text = decode(bytes, encoding);
  } catch {
    const other = unicode ? "In" : "Choose another encoding, or in";
    throw new UnreadableFile(`This file is not valid ${encoding}. ${other} your spreadsheet, save it as CSV UTF-8.`);
  }
  if (text.includes("\0")) {
    const cause = `line ${lineOf(text, "\0")} has a null character`;
    throw new UnreadableFile(`This is not a text file: ${cause}. In your spreadsheet, save it as CSV UTF-8.`);
  }
  return { text, encoding };
}

function unicodeOf(bytes: Uint8Array, start: string): string | undefined {
  // Without a byte-order mark, UTF-16 shows in the zero half of each Latin letter.
  if (/^(fffe|..00..00)/.test(start)) return "utf-16le";
  if (/^(feff|00..00..)/.test(start)) return "utf-16be";
  return start.startsWith("efbbbf") || isUtf8(bytes) ? "utf-8" : undefined;
}

/** Read with a code page, UTF-8 with a stray byte would have every other accent in it garbled. */
function refuseDamagedUtf8(bytes: Uint8Array, codePage: string): void {
  const text = new TextDecoder().decode(bytes);
  const foreign = text.replace(/\p{ASCII}+/gu, "");
  // Where whole words are beyond ASCII, many of their bytes happen to be valid UTF-8.
  const share = codePage in CODE_PAGES_BY_SCRIPT["Latin letters"] ? 0.5 : 0.9;
  if (foreign.replaceAll("\ufffd", "").length < foreign.length * share) return;
  const line = lineOf(text, "\ufffd");
  throw new UnreadableFile(`This file is UTF-8, but line ${line} has a character in another encoding. Type it again.`);
}

function decode(bytes: Uint8Array, encoding: string): string {
  if (BEYOND_NODE.test(encoding)) {
    const text = iconv.decode(Buffer.from(bytes), encoding);
    if (text.includes("\ufffd")) throw new RangeError(`Not ${encoding}`);
    return text;
  }
  const decoder = new TextDecoder(encoding, { fatal: true });
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which loses € and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
