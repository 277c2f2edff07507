import { Component } from "hono-components";
import { countContacts } from "../../app/data/list.ts";

/** The number of contacts. A View that changes it sends `Total.element()` out of band. */
export class Total extends Component {
  static template = `<span id="total">{{ total|floatformat:"g" }}</span>`;
  static css = `#total { margin-inline-start: auto; font-size: 0.75rem; font-variant-numeric: tabular-nums }`;

  getTemplateData() {
    return { total: countContacts() };
  }
}
