/** Imports each module that discovery imported, by its name. The build writes this file too, apart from the tables. */
export declare const importers: Record<string, () => Promise<Record<string, unknown>>>;
