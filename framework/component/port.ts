/**
 * A service that a lower folder needs from a higher one, such as reading a file. The lower folder declares the port,
 * and `wiring.ts` connects it, so that imports only ever point downward.
 */
export class Port<Service> {
  #service: Service | undefined;

  connect(service: Service): void {
    this.#service = service;
  }

  get service(): Service {
    if (this.#service === undefined) throw new Error('Import from "hono-components", not from a file inside it.');
    return this.#service;
  }
}
