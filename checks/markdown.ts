export interface CodeBlock {
  language: string;
  code: string;
  /** Where the code starts, from 1. */
  line: number;
  /** The heading above it. */
  section: string;
  /** The path in a comment that is its first line. */
  file: string | undefined;
}

const FENCED = /^([ \t]*)(`{3,})(\w*).*\r?\n([\s\S]*?)^[ \t]*\2`*[ \t]*$/gm;
const HEADING = /^#+ +(.+)$/gm;
const FILE_COMMENT = /^(?:\/\/|\/\*|\{#) ([\w-]+(?:[./][\w-]+)*\.[a-z]+)(?: \*\/| #\})?\r?\n/;

const withoutBlocks = (page: string): string => page.replace(FENCED, "");
const headings = (page: string): string[] => [...withoutBlocks(page).matchAll(HEADING)].map(([, text = ""]) => text);

export function codeBlocks(page: string): CodeBlock[] {
  return [...page.matchAll(FENCED)].map(({ 1: indent = "", 3: language = "", 4: text = "", index }) => {
    const code = text.replace(new RegExp(`^${indent}`, "gm"), "");
    const above = page.slice(0, index);
    const section = headings(above).at(-1) ?? "";
    return { language, code, line: above.split("\n").length + 1, section, file: FILE_COMMENT.exec(code)?.[1] };
  });
}

/** The targets of links and images that are not on another site. */
export function relativeLinks(page: string): string[] {
  const prose = withoutBlocks(page).replace(/(`+).+?\1(?!`)/g, "");
  return [...prose.matchAll(/\]\(([^\s)]+)|^\[[^\]^]+\]: +(\S+)|\b(?:src|srcset|href)="([^"]+)"/gm)]
    .map(([, inline, reference, attribute]) => inline ?? reference ?? attribute ?? "")
    .filter((target) => !/^[a-z]+:/.test(target));
}

/** The ids that GitHub gives to the headings. */
export function anchors(page: string): string[] {
  const slugs = headings(page).map((text) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}
