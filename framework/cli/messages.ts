import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { type RegistryState, stateOf } from "../component/registry/state.ts";
import { listCatalogues, poText } from "../node/catalogues.ts";
import { flagsOf, formatPo, parsePo } from "../node/po.ts";
import { isLanguage, requireLanguage } from "../runtime/locale/locale.ts";
import { messagesInCode } from "./messages/code.ts";
import { merged } from "./messages/merge.ts";
import { messagesInTemplates } from "./messages/templates.ts";
import { print, shown } from "./output.ts";
import { loadProject, type ProjectOptions, projectCommand, withProject } from "./project.ts";

export function addMessages(program: Command): void {
  projectCommand(program, "messages", "write or update a language's catalogue from the templates and the code")
    .argument("<language>", "such as de or pt-BR", (given) => {
      if (!isLanguage(given)) throw new InvalidArgumentError('A language is a tag such as "de" or "pt-BR".');
      return requireLanguage(given);
    })
    .action((language: string, options: ProjectOptions) =>
      withProject(
        () => loadProject(options),
        ({ registry }) => update(stateOf(registry), language),
      ),
    );
}

function update(state: RegistryState, language: string): void {
  const { dirs, localeDirs } = state.settings;
  const folder = localeDirs[0] ?? "locale";
  const existing = ownCatalogue(folder, language);
  const file = existing ?? resolve(folder, language.replaceAll("-", "_"), "LC_MESSAGES/messages.po");
  const found = [
    ...messagesInTemplates(state),
    ...messagesInCode(
      [".", ...dirs].map((name) => resolve(name)),
      language,
    ),
  ];
  const uses = found.map((use) => ({ ...use, file: use.file && shown(use.file) }));
  const entries = merged(existing ? parsePo(existing, poText(existing)) : [], uses, language);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, formatPo(entries));
  const current = entries.slice(1).filter(({ isObsolete }) => !isObsolete);
  const open = current.filter((entry) => !entry.forms.every(Boolean) || flagsOf(entry).includes("fuzzy"));
  print(`Wrote ${shown(file)}: ${open.length} of ${current.length} to translate.`);
}

/** Other files beside these two may be a library's. */
function ownCatalogue(folder: string, language: string): string | undefined {
  const files = listCatalogues(folder)
    .filter((found) => found.language.replaceAll("_", "-").toLowerCase() === language.toLowerCase())
    .map(({ file }) => file);
  const named = ["messages.po", "django.po"].flatMap((name) => files.filter((file) => basename(file) === name));
  return named[0] ?? (files.length === 1 ? files[0] : undefined);
}
