// Finds the `{% preview %}` blocks in a template's text. It reads tags as the parser does, and nothing inside them.
import { Lexer, tagPattern } from "../../compiler/parse/lexer.ts";
import { dashesOf } from "../../compiler/parse/trimming.ts";
import type { Span } from "../../errors/source.ts";
import { findAssetBlocks } from "./asset-blocks.ts";

/** The span runs from the opening tag to the end of the closing one. */
export interface PreviewBlock extends Span {
  /** Undefined unless the opening tag holds just a name in quotes. */
  readonly name: string | undefined;
  readonly body: Span;
  /** On which sides its tags ask for white space to be trimmed, with a dash. */
  readonly trims: readonly [before: boolean, after: boolean];
}

const TAG = /^\{%-?\s*(preview|endpreview|verbatim|comment)(?=[\s"'%-])(.*?)-?%\}$/s;
const QUOTED = /^(?:"([^"\\]*)"|'([^'\\]*)')$/;

/** It stops at a preview that is left open, or that has another inside. */
export function findPreviewBlocks(template: string): PreviewBlock[] {
  const text = findAssetBlocks(template)?.masked ?? template;
  const lexer = new Lexer(text);
  const blocks: PreviewBlock[] = [];
  let open: (Span & { readonly rest: string }) | undefined;
  for (let token = lexer.next(); token; token = lexer.next()) {
    const written = token.type === "tag" ? text.slice(token.start, token.end) : "";
    const [, tag, rest = ""] = TAG.exec(written) ?? [];
    if (tag === "verbatim" || tag === "comment") {
      if (!lexer.rawUntil(closerOf(tag, rest))) break;
    } else if (tag === "preview") {
      if (open) break;
      open = { ...token, rest };
    } else if (tag && open) {
      const [, double, single] = QUOTED.exec(open.rest.trim()) ?? [];
      blocks.push({
        name: (double ?? single)?.trim() || undefined,
        start: open.start,
        end: token.end,
        body: { start: open.end, end: token.start },
        trims: [dashesOf(text.slice(open.start, open.end))[0], dashesOf(written)[1]],
      });
      open = undefined;
    }
  }
  return blocks;
}

function closerOf(tag: string, label: string): RegExp {
  return tagPattern([`end${tag}`, ...(tag === "verbatim" ? label.split(/\s+/).filter(Boolean) : [])]);
}

/** The text with a comment of the same length in place of each block, and of the blank lines that it would leave. */
export function blankBlocks(text: string, blocks: readonly PreviewBlock[]): string {
  let blanked = "";
  for (const run of runsOf(text, blocks)) {
    const { start, end } = withSpace(text, run);
    blanked += text.slice(blanked.length, start) + blankFor(text.slice(start, end));
  }
  return blanked + text.slice(blanked.length);
}

type Run = Pick<PreviewBlock, "start" | "end" | "trims">;

/** Previews with only white space between them go together. */
function runsOf(text: string, blocks: readonly PreviewBlock[]): Run[] {
  const runs: Run[] = [];
  for (const block of blocks) {
    const last = runs.at(-1);
    if (!last || text.slice(last.end, block.start).trim()) runs.push(block);
    else runs[runs.length - 1] = { start: last.start, end: block.end, trims: [last.trims[0], block.trims[1]] };
  }
  return runs;
}

const breaksIn = (text: string): number[] => Array.from(text.matchAll(/\r\n?|\n/g), ({ index }) => index);

/** Of the gaps on its two sides one stays, so that the text reads as it did before the preview was put in. */
function withSpace(text: string, { start, end, trims }: Run): Span {
  const from = text.slice(0, start).trimEnd().length;
  const to = text.length - text.slice(end).trimStart().length;
  if (trims[0] || trims[1]) return { start: trims[0] ? from : start, end: trims[1] ? to : end };
  const [before, after] = [breaksIn(text.slice(from, start)), breaksIn(text.slice(end, to))];
  const [startsLine, endsLine] = [before.length > 0 || from === 0, after.length > 0 || to === text.length];
  if (!startsLine || !endsLine) {
    const keepsAfter = endsLine || (!startsLine && to > end);
    return keepsAfter ? { start: from, end } : { start, end: to };
  }
  // It has lines of its own, and the smaller gap stays.
  const kept = Math.min(before.length, after.length);
  const lastLine = end + text.slice(end, to).search(/[^\r\n]*$/);
  const rest = after.length === 0 ? to : kept === 0 ? lastLine : end + (after.at(-kept) as number);
  return { start: from + (before[0] ?? 0), end: rest };
}

/** It has as many lines as the text, since a build keeps it in the text's place and errors count lines there. */
function blankFor(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  const breaks = "\n".repeat(lines.length - 1);
  const last = "#}".padStart(Math.min((lines.at(-1) as string).length, text.length - breaks.length - 3));
  return "{#~".padEnd(text.length - breaks.length - last.length) + breaks + last;
}
