// Turns TypeScript's findings in the shadows into findings in the templates, in the templates' words.
import type { Diagnostic } from "typescript/sync";
import type { Problem } from "../check/check.ts";
import type { Documents } from "../check/documents.ts";
import { didYouMean } from "../errors/suggest.ts";
import { errors } from "./errors.ts";
import type { Session } from "./session.ts";
import type { Meaning, Place, Reading, Shadow, Site, Value } from "./shadow/writer.ts";

/** A type is `any` if it is too deep, or depends on itself, as when a component forwards its own slot's data. */
const BEYOND_REACH = [2456, 2502, 2577, 2589, 2590, 7022, 7023];
/** A kwarg that is not declared becomes an attribute, and these are meant as one however near a declared name is. */
const ATTRIBUTE =
  /[-:@]|^(?:alt|attrs|class|cols|dir|for|form|hidden|href|id|lang|list|max|min|name|open|rel|role|rows|size|slot|src|step|style|title|type|value)$/;

const REMEDIES = {
  variable: 'Give it one: as a prop, as in "name: string", in the class\'s kwargs or data, or in TemplateGlobals.',
  member: "Give it one where its owner is declared.",
  filter: "Declare it in TemplateFilters.",
};

const keyOf = ({ place, meaning }: Site): string => `${place.document.source.name} ${place.start} ${meaning.kind}`;

/** The step that `check` takes for `--types`. */
export const checkTypes =
  (session: Session, isStrict: boolean) =>
  (documents: Documents): Problem[] => {
    session.update(documents);
    return typeProblems(session, session.shadows, isStrict);
  };

/** What is wrong in `shadows`. With `isStrict`, also what has no type. */
export function typeProblems(session: Session, shadows: readonly Shadow[], isStrict: boolean): Problem[] {
  const { program } = session.project;
  const files = shadows.map(({ file }) => file);
  const diagnostics =
    files.length > 0 ? [...program.getSyntacticDiagnostics(files), ...program.getSemanticDiagnostics(files)] : [];
  const failed = new Map<Site, { shadow: Shadow; diagnostic: Diagnostic }>();
  const problems: Problem[] = [];
  for (const diagnostic of diagnostics.filter(({ code }) => !BEYOND_REACH.includes(code))) {
    const shadow = session.shadowNamed(diagnostic.fileName ?? "") as Shadow;
    const site = shadow.siteAt(diagnostic.pos);
    if (site && !failed.has(site)) failed.set(site, { shadow, diagnostic });
    // A type that does not parse takes the rest of its shadow with it.
    else if (
      !site &&
      isStrict &&
      ![...failed].some(([{ meaning }, other]) => meaning.kind === "type" && other.shadow === shadow)
    )
      problems.push(warning(errors.unchecked(diagnostic.text), { document: shadow.document, start: 0, end: 1 }));
  }
  const failures = new Set(Array.from(failed.keys(), ({ meaning }) => meaning));
  const sites = shadows.flatMap((shadow) => shadow.sites);
  const passed = new Set(sites.filter(({ meaning }) => !failures.has(meaning)).map(keyOf));
  for (const [site, { shadow, diagnostic }] of failed) {
    if (isExcusable(site) && passed.has(keyOf(site))) continue;
    const error = explain(session, shadow, site.meaning, diagnostic);
    const isWarning = site.meaning.kind === "kwarg";
    if (error)
      problems.push({
        severity: isWarning ? "warning" : "error",
        error,
        document: site.place.document,
        span: spanOf(site, diagnostic),
      });
  }
  return isStrict ? [...problems, ...shadows.flatMap((shadow) => untyped(session, shadow, failures))] : problems;
}

const warning = (error: Error, place: Place): Problem => ({
  severity: "warning",
  error,
  document: place.document,
  span: place,
});

/** A template that several others render may use what only some of them have, wherever a render allows that. */
function isExcusable({ meaning, place }: Site): boolean {
  if (meaning.kind !== "variable") return meaning.kind === "comparison";
  return meaning.isTest || !place.document.library.settings.strictVariables;
}

function spanOf({ place, meaning, from }: Site, { pos, end }: Diagnostic): Problem["span"] {
  if (meaning.kind !== "type") return place;
  return {
    start: Math.min(place.start + pos - from, place.end - 1),
    end: Math.min(place.start + end - from, place.end),
  };
}

function explain(session: Session, shadow: Shadow, meaning: Meaning, diagnostic: Diagnostic): Error | undefined {
  const typeOf = (value: Value) => session.typeOf(shadow, value);
  const show = (value: Value): string => session.show(typeOf(value));
  const namesIn = (value: Value): string[] => session.propertiesOf(typeOf(value)).map(({ name }) => name);
  switch (meaning.kind) {
    case "variable":
      return errors.unknown_variable(meaning.name, [...(meaning.others ?? []), ...namesIn(meaning.owner)]);
    case "member": {
      const { subject, name, owner, source = owner } = meaning;
      const known = namesIn(owner);
      return known.includes(name) && typeOf(owner).isUnionType()
        ? errors.uncertain_member(subject, name, show(source))
        : errors.unknown_member(subject, name, show(source), known);
    }
    case "kwarg": {
      const known = namesIn(meaning.owner).filter((name) => !meaning.others?.includes(name));
      const isNear = !ATTRIBUTE.test(meaning.name) && didYouMean(meaning.name, known) !== "";
      return isNear ? errors.misspelt_kwarg(meaning.subject, meaning.name, known) : undefined;
    }
    case "fit": {
      const { subject, value, expected } = meaning;
      if (typeof expected === "string") return errors.wrong_type(subject, expected, show(value), "");
      const [literal = ""] = session.literalsOf(typeOf(value));
      const detail = didYouMean(literal, session.literalsOf(typeOf(expected))) || causeOf(diagnostic);
      return errors.wrong_type(subject, show(expected), show(value), detail);
    }
    case "comparison":
      return errors.never_equal(
        meaning.subject,
        meaning.literal,
        show(meaning.value),
        session.literalsOf(typeOf(meaning.value)),
      );
    case "missing":
    case "spread": {
      const names = session
        .literalsOf(typeOf(meaning.names))
        .map((name) => `"${name}"`)
        .join(", ");
      return (meaning.kind === "missing" ? errors.missing_kwarg : errors.wrong_spread)(meaning.subject, names);
    }
    case "call":
      return errors.wrong_call(meaning.subject, diagnostic.text);
    case "type":
      return errors.invalid_prop_type(meaning.subject, diagnostic.text);
    default:
      return undefined;
  }
}

/** Where two object types differ, if TypeScript says. */
function causeOf(diagnostic: Diagnostic): string {
  for (let at: Diagnostic | undefined = diagnostic; at; at = at.messageChain?.[0]) {
    const [, missing] =
      /^Property '(.+?)' is missing/.exec(at.text) ??
      /is missing the following properties from .*: (.+)$/.exec(at.text) ??
      [];
    if (missing) return ` It lacks ${missing}.`;
    const [, different] = /^(?:Types of property|The types of) '(.+?)' are incompatible/.exec(at.text) ?? [];
    if (different) return ` They differ in ${different}.`;
  }
  return "";
}

/** The first use of each name at which a value without a type enters. */
function untyped(session: Session, shadow: Shadow, failures: ReadonlySet<Meaning>): Problem[] {
  const { checker } = session.project;
  const sites = shadow.sites.filter(
    (site): site is Site<Reading> =>
      "needsType" in site.meaning && site.meaning.needsType === true && !failures.has(site.meaning),
  );
  const areAny = (values: readonly (Value | undefined)[]): boolean[] =>
    checker
      .getTypeAtPosition(
        shadow.file,
        values.map((value) => value?.at ?? 0),
      )
      .map((type, index) => Boolean(values[index] && type && type.flags & session.typescript.TypeFlags.Any));
  const [own, owners] = [
    areAny(sites.map(({ meaning }) => meaning.value)),
    areAny(sites.map(({ meaning }) => meaning.source)),
  ];
  const first = new Map<string, Problem>();
  sites.forEach(({ meaning: { kind, name, subject }, place }, index) => {
    const what = kind === "member" ? `"${subject}.${name}"` : `The ${kind} "${name}"`;
    const key = `${place.document.source.name} ${what}`;
    if (own[index] && !owners[index] && !first.has(key))
      first.set(key, warning(errors.untyped(what, REMEDIES[kind as keyof typeof REMEDIES]), place));
  });
  return [...first.values()];
}
