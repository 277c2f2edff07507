import { Component } from "hono-components";
import type { Contact } from "../../app/data/contacts.ts";

export class Row extends Component<{ contact: Contact }> {}
