import { addContacts, type ContactInput, type Status } from "./contacts.ts";
import { run, selectNumber, transaction } from "./database.ts";
import { addNote } from "./notes.ts";
import { PLACES } from "./places.ts";
import { wordsOf } from "./words.ts";

const GIVEN =
  `Aaliyah Abel Ada Adrián Agnes Ahmed Aiko Akira Alba Alex Amara Amir Anders Anika Arjun Astrid Beatriz Björn
  Camille Chen Chidi Chloé Dara Diego Elif Élodie Emeka Esme Farah Felix Freya Gabriel Greta Hana Hugo Idris Imani Inès
  Isaac Jamal Jonas June Kai Keiko Lars Layla Leo Lucía Malik Marta Mateo Maya Mei Nadia Niamh Noah Nora Olu Omar Oscar
  Priya Quinn Rafael Ravi Rosa Sami Sofia Søren Tariq Theo Uma Vera Wei Ximena Yara Yusuf Zoë`.split(/\s+/);
const FAMILY =
  `Abara Almeida Andersson Baptiste Bauer Bennett Bianchi Castillo Chaudhry Cohen Costa Dang Delacroix Diallo
  Dubois Eriksen Farouk Fischer García Gupta Haddad Hale Hoffmann Ibrahim Ito Jansen Kaplan Kim Kowalski Laurent Lindqvist
  Mbeki Mendes Moreau Müller Nakamura Nguyen Novak Núñez O'Brien Okafor Park Patel Petrov Quiroga Rahman Reyes Rossi Sato
  Silva Singh Tanaka Thorne Usman Vargas Walsh Weber Yamamoto Yilmaz Zhang`.split(/\s+/);
const BRANDS = "Alder Basalt Cinder Driftwood Ember Fernhill Halcyon Juniper Kestrel Larkspur Marlowe Tidewater".split(
  " ",
);
const TRADES = "Labs Studio Freight Foods Energy Press Robotics Health".split(" ");
const STATUSES: Status[] = ["active", "active", "active", "active", "lead", "lead", "archived"];
const NOTES = [
  "Met at the spring meetup. Wants to see a demo.",
  "Prefers email, and mornings.",
  "Sent the proposal. Follow up in two weeks.",
  "Introduced us to their head of operations.",
  "Renewal is due next quarter.",
  "Asked for a quote for twelve more seats.",
];
/** Ranges that each country's regulator keeps for fiction. Two more digits follow. */
const PHONES: Record<string, string> = {
  Australia: "+61 2 5550 47",
  Canada: "+1 613 555 01",
  France: "+33 1 99 00 47 ",
  Germany: "+49 30 23125 4",
  Sweden: "+46 8 465 004 ",
  "United Kingdom": "+44 20 7946 04",
  "United States": "+1 202 555 01",
};
const BATCH = 10_000;
const NOTE_COUNT = 1500;
const HOUR = 3_600_000;

/** Fills a new database with made-up people, the same on every machine. A list that was emptied later stays empty. */
export function seedOnce(size: number): void {
  transaction(() => {
    if (selectNumber("SELECT is_seeded FROM state")) return;
    const random = seededRandom();
    // The power favours early items, so that the charts have a shape.
    const pick = <T>(items: readonly T[], power = 1): T => items[Math.floor(random() ** power * items.length)] as T;
    const namesakes = new Map<string, number>();
    const person = (): ContactInput => {
      const draw = (): string => `${pick(GIVEN)} ${pick(FAMILY)}`;
      // A second draw keeps namesakes rare in a short list.
      const drawn = draw();
      const name = namesakes.has(drawn) ? draw() : drawn;
      const nth = (namesakes.get(name) ?? 0) + 1;
      namesakes.set(name, nth);
      const [country, cities] = pick(Object.entries(PLACES).reverse(), 1.6);
      return {
        name,
        email: `${wordsOf(name).join(".")}${nth > 1 ? nth : ""}@example.com`,
        phone: `${PHONES[country]}${10 + Math.floor(random() * 90)}`,
        company: `${pick(BRANDS, 1.3)} ${pick(TRADES, 1.3)}`,
        country,
        city: pick(Object.keys(cities)),
        status: pick(STATUSES),
      };
    };
    const ids: number[] = [];
    while (ids.length < size)
      ids.push(...addContacts(Array.from({ length: Math.min(BATCH, size - ids.length) }, person)));
    for (let age = Math.min(size, NOTE_COUNT); age > 0; age--) {
      addNote(pick(ids), pick(NOTES), new Date(Date.now() - age * 5 * HOUR));
    }
    run("UPDATE state SET is_seeded = 1");
  });
}

/** Lehmer's generator: numbers from 0 up to 1. */
function seededRandom(): () => number {
  let state = 20_240_229;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
