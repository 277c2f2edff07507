// How a language writes dates and numbers, from Intl. Dates come as clocks, whose UTC fields are what is shown.

type Options = Intl.DateTimeFormatOptions;

const SHORT_DATE: Options = { day: "2-digit", month: "2-digit", year: "numeric" };
const DATE: Options = { dateStyle: "long" };
const TIME: Options = { timeStyle: "short" };
const MONTH_DAY: Options = { month: "long", day: "numeric" };
const MONTH: Options = { month: "long" };
const SHORT_MONTH: Options = { month: "short" };
const WEEKDAY: Options = { weekday: "long" };
const SHORT_WEEKDAY: Options = { weekday: "short" };

const NAMED = new Map<string, readonly Options[]>([
  ["DATE_FORMAT", [DATE]],
  ["DATETIME_FORMAT", [DATE, TIME]],
  ["MONTH_DAY_FORMAT", [MONTH_DAY]],
  ["SHORT_DATE_FORMAT", [SHORT_DATE]],
  ["SHORT_DATETIME_FORMAT", [SHORT_DATE, TIME]],
  ["TIME_FORMAT", [TIME]],
  ["YEAR_MONTH_FORMAT", [{ year: "numeric", month: "long" }]],
]);

const WORDS: Readonly<Record<string, Options>> = {
  b: SHORT_MONTH,
  D: SHORT_WEEKDAY,
  E: MONTH,
  F: MONTH,
  l: WEEKDAY,
  M: SHORT_MONTH,
  N: SHORT_MONTH,
};

/** The other fields of a format are Gregorian and in Latin digits, so these are too. */
const FIXED = { calendar: "gregory", numberingSystem: "latn", timeZone: "UTC" } as const;

export class Formats {
  readonly #language: string;
  readonly #point: string;
  readonly #integers: Intl.NumberFormat;
  readonly #dates = new Map<Options, Intl.DateTimeFormat>();
  readonly #units = new Map<string, Intl.NumberFormat>();

  constructor(language: string) {
    this.#language = language;
    this.#integers = new Intl.NumberFormat(language, { ...FIXED, useGrouping: true });
    this.#point = this.#integers.formatToParts(0.5).find(({ type }) => type === "decimal")?.value ?? ".";
  }

  /** Rewrites plain digits such as "-1234.5". */
  number(digits: string, isGrouped = false): string {
    const text = digits.replace(".", this.#point);
    return isGrouped ? text.replace(/\d+/, (whole) => this.#integers.format(BigInt(whole))) : text;
  }

  /** Such as "3 Tage". */
  amount(count: number, unit: string): string {
    const format =
      this.#units.get(unit) ??
      new Intl.NumberFormat(this.#language, { ...FIXED, style: "unit", unit, unitDisplay: "long" });
    this.#units.set(unit, format);
    return format.format(count).replaceAll(" ", "\u00a0");
  }

  /** Undefined unless `name` is one such as "DATE_FORMAT". */
  named(clock: Date, name: string): string | undefined {
    return NAMED.get(name)
      ?.map((options) => this.#formatter(options).format(clock))
      .join(" ");
  }

  /** The month or weekday that a format character stands for. Undefined for any other character. */
  word(clock: Date, character: string): string | undefined {
    const options = WORDS[character];
    if (!options) return undefined;
    // Beside a day, some languages put the month in another case.
    const parts = character === "E" ? this.#formatter(MONTH_DAY).formatToParts(clock) : [];
    const inDate = parts.find(({ type, value }) => type === "month" && /\D/.test(value));
    const word = inDate?.value ?? this.#formatter(options).format(clock);
    return character === "b" ? word.toLocaleLowerCase(this.#language) : word;
  }

  #formatter(options: Options): Intl.DateTimeFormat {
    const formatter = this.#dates.get(options) ?? new Intl.DateTimeFormat(this.#language, { ...options, ...FIXED });
    this.#dates.set(options, formatter);
    return formatter;
  }
}

/** Undefined for a language that Intl lacks. */
export function formatsOf(language: string): Formats | undefined {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(language).length > 0 ? new Formats(language) : undefined;
  } catch {
    return undefined;
  }
}
