import { isUtf8 } from "node:buffer";
import { UnreadableFile } from "./unreadable.ts";

/** What a file that is not Unicode may be in. Its bytes cannot tell us, so the form asks and the report repeats it. */
export const CODE_PAGES = {
  "windows-1252": "Western European (Windows-1252)",
  "windows-1250": "Central European (Windows-1250)",
  "windows-1251": "Cyrillic (Windows-1251)",
  macintosh: "Western European (Mac Roman)",
  shift_jis: "Japanese (Shift JIS)",
  gb18030: "Chinese (GB 18030)",
};

export function decodeFile(bytes: Uint8Array, codePage = "windows-1252"): { text: string; encoding: string } {
  const start = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (start === "504b0304" || start === "d0cf11e0") {
    throw new UnreadableFile("This is a workbook or an archive. In your spreadsheet, save it as CSV.");
  }
  const unicode = unicodeOf(bytes, start);
  if (!unicode) refuseDamagedUtf8(bytes);
  const encoding = unicode ?? codePage;
  let text: string;
  try {
    text = decode(bytes, encoding);
  } catch {
    throw new UnreadableFile(`This file is not valid ${encoding}. In your spreadsheet, save it as CSV UTF-8.`);
  }
  if (text.includes("\0"))
    throw new UnreadableFile("This is not a text file. In your spreadsheet, save it as CSV UTF-8.");
  return { text, encoding };
}

function unicodeOf(bytes: Uint8Array, start: string): string | undefined {
  // Without a byte-order mark, UTF-16 shows in the zero half of each Latin letter.
  if (/^(fffe|..00..00)/.test(start)) return "utf-16le";
  if (/^(feff|00..00..)/.test(start)) return "utf-16be";
  return start.startsWith("efbbbf") || isUtf8(bytes) ? "utf-8" : undefined;
}

/** Read with a code page, UTF-8 with a stray byte would have every other accent in it garbled. */
function refuseDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  const foreign = text.replace(/\p{ASCII}+/gu, "");
  if (foreign.replaceAll("\ufffd", "").length * 2 < foreign.length) return;
  const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
  throw new UnreadableFile(`This file is UTF-8, but line ${line} has a character in another encoding. Type it again.`);
}

function decode(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which loses € and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
