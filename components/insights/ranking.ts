import { setTimeout } from "node:timers/promises";
import { Component } from "hono-components";
import { z } from "zod";
import { RANKED_FIELDS, ranking } from "../../app/data/rankings.ts";

/** Its query reads every contact, so it is cached. Kwargs are the cache's key, and any write changes `revision`. */
export class Ranking extends Component<typeof Ranking.Kwargs> {
  static Kwargs = z.object({ field: z.enum(RANKED_FIELDS), revision: z.int() });
  static Cache = { ttl: 3600 };
  static template = `
    <ol>
      {% for entry in entries %}
        <c-insights.bar ...entry :most="entries.0.count" />
      {% empty %}
        <li class="muted">{% translate "Nothing to count yet." %}</li>
      {% endfor %}
    </ol>`;

  async getTemplateData() {
    // SQLite blocks the process while it reads. This lets the top of the page leave first.
    await setTimeout(20, undefined, { signal: this.signal });
    return { entries: ranking(this.kwargs.field, 7) };
  }
}

export class Bar extends Component<typeof Bar.Kwargs> {
  static Kwargs = z.object({ name: z.string(), count: z.int(), most: z.int() });
  static template = `
    <li><a class="clipped" href="{% url 'pages.home' %}?q={{ name|urlencode }}">{{ name }}</a> <span class="muted">{{ count|floatformat:"g" }}</span></li>`;
  static scopedCss = true;
  static css = `
    li {
      display: flex;
      justify-content: space-between;
      gap: 1rem;
      margin-top: 0.375rem;
      padding: 0.375rem 0.75rem;
      border-radius: 0.4375rem;
      background: linear-gradient(to right, var(--accent-tint) var(--share), transparent 0);
      font-weight: 500;
    }
    span { font-variant-numeric: tabular-nums; white-space: nowrap }`;

  getCssData() {
    return { share: `${Math.round((100 * this.kwargs.count) / this.kwargs.most)}%` };
  }
}
