import type { Context } from "hono";
import { Component, ComponentView, htmx } from "hono-components";
import { countContacts, ListQuery } from "../../app/data/list.ts";
import { listUrl, urls } from "../../app/urls.ts";

/** The table under the search box. */
export class Results extends Component<typeof ListQuery> {
  static Kwargs = ListQuery;

  getTemplateData() {
    const query = { ...this.kwargs, after: undefined };
    const order = query.desc ? "descending" : "ascending";
    const column = (sort: ListQuery["sort"]) => {
      const isSorted = sort === query.sort;
      const next = { ...query, sort, desc: isSorted && !query.desc };
      return { sort, next, href: listUrl(next), order: isSorted ? order : null };
    };
    return {
      query,
      after: this.kwargs.after,
      columns: ListQuery.shape.sort.unwrap().options.map(column),
      isEmpty: countContacts(query) === 0,
      exportUrl: listUrl(query, urls.export),
    };
  }

  static View = class extends ComponentView<typeof Results> {
    get(c: Context) {
      const query = this.query(ListQuery);
      // The table asks for itself when it has missed live updates, which is no step in the history.
      if (htmx(c).source === "results") return this.render({ kwargs: query });
      // A search is one step in the history, however many keys it took.
      const shown = new URLSearchParams(htmx(c).currentUrl?.split("?")[1]).get("q");
      if (shown && query.q && shown !== query.q) htmx(c).replaceUrl(listUrl(query));
      else htmx(c).pushUrl(listUrl(query));
      return this.render({ kwargs: query });
    }
  };
}
