// Splits CSV text into records. A quote that is left open costs its own line only, and the record says so.

export interface CsvRecord {
  cells: string[];
  /** Where it starts and ends in the text. */
  start: number;
  end: number;
  /** A quote that another cell's quote would close, or that nothing would. The cells are then those of one line. */
  openQuote?: "runs on" | "never closed" | undefined;
}

const LINE_BREAK = /[\r\n]/;

/** The quote that ends the text opened at `from`, past any doubled ones. -1 if there is none. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** An empty line is a record too, so that the records count as a spreadsheet's rows do. */
export function* recordsOf(text: string, delimiter: string): Generator<CsvRecord> {
  const isCellEnd = (at: number): boolean =>
    at >= text.length || text[at] === delimiter || text[at] === "\n" || text[at] === "\r";
  const pastSpaces = (from: number): number => {
    let at = from;
    while (!isCellEnd(at) && (text[at] as string).trim() === "") at++;
    return at;
  };

  /** Adds the cell at `from` to the record, and gives its end. */
  const readCell = (from: number, record: CsvRecord): number => {
    const start = pastSpaces(from);
    let end = start;
    if (text[start] === '"' && !record.openQuote) {
      const close = closingQuote(text, start);
      const inside = close < 0 ? "" : text.slice(start + 1, close);
      if (close < 0) record.openQuote = "never closed";
      else if (isCellEnd(pastSpaces(close + 1))) {
        record.cells.push(inside.replaceAll('""', '"'));
        return pastSpaces(close + 1);
      } else if (LINE_BREAK.test(inside) || inside.trimEnd().endsWith(delimiter)) record.openQuote = "runs on";
      // Text goes on after the quotes, so they are part of it, as in: "Bo" Li
      else end = close;
    }
    while (!isCellEnd(end)) end++;
    record.cells.push(text.slice(start, end));
    return end;
  };

  for (let start = 0; start < text.length; ) {
    const record: CsvRecord = { cells: [], start, end: start };
    record.end = readCell(start, record);
    while (text[record.end] === delimiter) record.end = readCell(record.end + 1, record);
    start = record.end + (text.startsWith("\r\n", record.end) ? 2 : 1);
    yield record;
  }
}
