import type { MiddlewareHandler } from "hono";
import { setCookie } from "hono/cookie";
import { languageDetector } from "hono/language";
import { gettext } from "hono-components";

export const LANGUAGES = ["en", "de"];

/** The language is that of `?lang=`, which a cookie remembers, or else the browser's. */
export const chooseLanguage: MiddlewareHandler[] = [
  // The detector's own cookie would go out with every response, assets included.
  languageDetector({ supportedLanguages: LANGUAGES, fallbackLanguage: "en", caches: false }),
  (c, next) => {
    if (c.req.query("lang")) setCookie(c, "language", c.get("language"), { sameSite: "Lax", maxAge: 365 * 86_400 });
    return next();
  },
];

/** Never called. It shows the `messages` command the texts that templates compute, as in `_(status|capfirst)`. */
export const computedMessages = (): string[][] => [
  [gettext("Lead"), gettext("lead"), gettext("active"), gettext("archived")],
  [gettext("Name"), gettext("Country"), gettext("City")],
  [gettext("Details"), gettext("Notes"), gettext("Colleagues")],
  [gettext("Added"), gettext("Updated"), gettext("Unchanged"), gettext("Skipped")],
];
