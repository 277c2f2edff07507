// Padding and wrapping, for text in a fixed-width font.
import { countCharacters } from "./characters.ts";
import { checkWidth, requireInteger } from "./conversions.ts";
import { type Filter, type Filters, keepingSafety } from "./filter.ts";

const TAB_STOP = 8;

export const layoutFilters: Filters = {
  // Python puts an odd space on the left only when the width is odd too.
  center: padding("center", (spare, width) => (spare >> 1) + (spare & width & 1)),
  ljust: padding("ljust", () => 0),
  rjust: padding("rjust", (spare) => spare),
  wordwrap: {
    argument: "required",
    apply(value, argument) {
      const width = Number(requireInteger("wordwrap", argument));
      return keepingSafety(value, (text) =>
        text
          .split(/\r\n?|\n/)
          .map((line) => wrap(expandTabs(line), width))
          .join("\n"),
      );
    },
  },
};

function padding(name: string, spacesBefore: (spare: number, width: number) => number): Filter {
  return {
    argument: "required",
    apply(value, argument) {
      const width = checkWidth(name, Number(requireInteger(name, argument)));
      return keepingSafety(value, (text) => {
        const spare = width - countCharacters(text);
        if (spare <= 0) return text;
        const before = spacesBefore(spare, width);
        return " ".repeat(before) + text + " ".repeat(spare - before);
      });
    },
  };
}

function expandTabs(line: string): string {
  if (!line.includes("\t")) return line;
  const cells = line.split("\t");
  const last = cells.pop();
  return cells.map((cell) => cell + " ".repeat(TAB_STOP - (countCharacters(cell) % TAB_STOP))).join("") + last;
}

/** Breaks at spaces only, and drops the spaces at each break. */
function wrap(line: string, width: number): string {
  let wrapped = "";
  let column = 0;
  let gap = "";
  for (const chunk of line.match(/ +|[^ ]+/g) ?? []) {
    if (chunk.startsWith(" ")) {
      gap = chunk;
      continue;
    }
    const length = countCharacters(chunk);
    const fits = column + gap.length + length <= width;
    wrapped += (fits ? gap : wrapped && "\n") + chunk;
    column = fits ? column + gap.length + length : length;
  }
  return wrapped || line;
}
