import { readFileSync, realpathSync, statSync } from "node:fs";
import { errors } from "../errors/files.ts";

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A name that is too long, or leads through a file, is not a file either.
    return false;
  }
}

/** Where a path leads, past any links. One that leads nowhere stays as it is. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Changes when the file does, appears or goes. */
export function stamp(file: string): string {
  const stats = isFile(file) ? statSync(file, { throwIfNoEntry: false }) : undefined;
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : "";
}

/** A text file as an editor may have saved it, with `\n` line ends. Undefined when there is no such file. */
export function readText(file: string): string | undefined {
  if (!isFile(file)) return undefined;
  const bytes = readFileSync(file);
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw errors.unknown_encoding(file);
  }
  // UTF-16 without a mark, and UTF-32, decode without an error, but full of nulls.
  if (text.includes("\0")) throw errors.unknown_encoding(file);
  return text.replace(/\r\n?/g, "\n");
}
