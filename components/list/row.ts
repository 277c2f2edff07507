import { Component } from "hono-components";
import type { Contact } from "../../app/data/contacts.ts";

/** The markup is in row.html. The class lets a View send a row with `Row.element()`. */
export class Row extends Component<{ contact: Contact }> {}
