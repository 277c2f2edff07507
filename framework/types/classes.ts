// How a shadow names the class of a component.
import type { ComponentClass } from "../component/base/types.ts";
import { origins } from "../component/registry/origins.ts";
import type { RegistryState } from "../component/registry/state.ts";
import { importModule } from "../discovery/import-module.ts";
import * as disk from "../node/index.ts";
import { specifierOf } from "./shadow/index.ts";
import { quote } from "./shadow/writer.ts";

export interface Classes {
  /** The type of each class that a module has at its top level, as code. */
  readonly types: ReadonlyMap<ComponentClass, string>;
  /** For each module, the text that TypeScript gets at its end, to export the classes that it keeps to itself. */
  readonly endings: ReadonlyMap<string, string>;
}

export async function findClasses(state: RegistryState): Promise<Classes> {
  const types = new Map<ComponentClass, string>();
  const endings = new Map<string, string>();
  for (const { componentClass } of state.definitions()) {
    const { file, isTemplateOnly } = origins.get(componentClass) ?? {};
    if (!file || isTemplateOnly || types.has(componentClass)) continue;
    // The module has run already, so this only looks at its exports.
    const exports = await importModule(file).catch(() => ({}));
    let [key] = Object.entries(exports).find(([, value]) => value === componentClass) ?? [];
    const { name } = componentClass;
    const declared = Array.from(
      (disk.readText(file) ?? "").matchAll(/^(?:@.*\s)?(?:class|const)\s+([\p{L}\p{N}_$]+)/gmu),
      ([, found]) => found,
    );
    if (key === undefined && declared.includes(name)) {
      key = `$${name}`;
      endings.set(file, `${endings.get(file) ?? ""}\nexport { ${name} as ${key} };`);
    }
    if (key !== undefined) types.set(componentClass, `(typeof import(${specifierOf(file)}))[${quote(key)}]`);
  }
  return { types, endings };
}
