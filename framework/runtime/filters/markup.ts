// Filters that add markup to text, or take it away.
import { isIterable, isText, itemsOf, toHtml, toText } from "../values/values.ts";
import { type Filter, type FilterContext, type Filters, plainTextOf, safeFrom, textFilter } from "./filter.ts";
import { stripTags } from "./strip-tags.ts";

export const markupFilters: Filters = {
  linebreaks: byLines((html) =>
    html
      .split(/\n{2,}/)
      .map((paragraph) => `<p>${paragraph.replaceAll("\n", "<br>")}</p>`)
      .join("\n\n"),
  ),
  linebreaksbr: byLines((html) => html.replaceAll("\n", "<br>")),
  linenumbers: {
    argument: "none",
    apply(value, _argument, context) {
      const text = plainTextOf(value);
      return safeFrom([value], numberLines(printed(value, context)), text === undefined ? text : numberLines(text));
    },
  },
  striptags: textFilter(stripTags),
  unordered_list: {
    argument: "none",
    printsItems: true,
    apply(value, _argument, context) {
      const labels: unknown[] = [];
      const html = listItems(itemsOf(value) ?? [], "\t", (label) => {
        labels.push(label);
        return printed(label, context);
      });
      return safeFrom(labels, html);
    },
  },
};

function printed(value: unknown, context: FilterContext): string {
  return context.autoescape ? toHtml(value) : toText(value);
}

function byLines(markUp: (html: string) => string): Filter {
  return {
    argument: "none",
    apply: (value, _argument, context) => safeFrom([value], markUp(printed(value, context).replace(/\r\n?/g, "\n"))),
  };
}

function numberLines(text: string): string {
  const lines = text.split("\n");
  const width = String(lines.length).length;
  return lines.map((line, index) => `${String(index + 1).padStart(width, "0")}. ${line}`).join("\n");
}

/** A list that follows an item holds that item's children. */
function listItems(items: readonly unknown[], indent: string, print: (label: unknown) => string): string {
  const lines: string[] = [];
  for (let index = 0; index < items.length; index++) {
    let content = print(items[index]);
    const next = items[index + 1];
    if (isIterable(next) && !isText(next)) {
      const children = listItems(Array.from(next), `${indent}\t`, print);
      if (children) content += `\n${indent}<ul>\n${children}\n${indent}</ul>\n${indent}`;
      index++;
    }
    lines.push(`${indent}<li>${content}</li>`);
  }
  return lines.join("\n");
}
