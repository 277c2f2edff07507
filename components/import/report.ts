import { Component } from "hono-components";
import { z } from "zod";
import { OUTCOMES, outcomeCounts, reportRows } from "../../app/data/imports.ts";

const PAGE_SIZE = 100;

/** What became of each row of a file. */
export class Report extends Component<typeof Report.Kwargs> {
  static Kwargs = z.object({ id: z.int(), outcome: z.enum(OUTCOMES).optional(), after: z.int().default(0) });

  getTemplateData() {
    const { id, outcome, after } = this.kwargs;
    const rows = reportRows(id, outcome, after, PAGE_SIZE + 1);
    return {
      id,
      outcome,
      counts: Object.entries(outcomeCounts(id)),
      rows: rows.slice(0, PAGE_SIZE),
      next: rows.length > PAGE_SIZE && rows[PAGE_SIZE - 1]?.row,
    };
  }
}
