import { join, relative } from "node:path";
import type { Node } from "typescript/ast";
import { isIdentifier, isModuleDeclaration, isSourceFile } from "typescript/ast/is";
import { API, type Project, SymbolFlags, type Symbol as TypeSymbol } from "typescript/sync";
import { entryPoints, root } from "./checkout.ts";
import { descendants } from "./imports.ts";

const isBuilt = (path: string): boolean => relative(join(root, "dist"), path).at(0) !== ".";
const byText = (a: string, b: string): number => (a < b ? -1 : 1);

function statementOf(node: Node): Node {
  return isSourceFile(node) || isSourceFile(node.parent) ? node : statementOf(node.parent);
}

/** Without comments, so that rewording one is no change to the API. */
function print(statement: Node): string {
  return statement
    .getText()
    .replace(/^ *\/\*\*[\s\S]*?\*\/\s*?\n|^ *(?:\/\/.*|#private;|private .*;)\r?\n/gm, "")
    .replace(/^(?:export )?(?:declare )?/, "")
    .replace(/import\("\.[^"]*"\)\./g, "")
    .replace(/^(?: {4})+/gm, (indent) => " ".repeat(indent.length / 2));
}

function describe({ program, checker }: Project): string {
  const resolved = (symbol: TypeSymbol) =>
    symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const statementsOf = (symbol: TypeSymbol): Node[] =>
    symbol.declarations.flatMap((handle) => {
      const node = handle.resolve();
      return node && !isSourceFile(node) && isBuilt(node.getSourceFile().fileName) ? statementOf(node) : [];
    });

  /** The statements that are in the text already, and those found through them. */
  const seen = new Set<Node>();
  const lines: string[] = [];
  const add = (statement: Node): void => {
    if (!seen.has(statement)) lines.push(print(statement));
    seen.add(statement);
  };

  for (const { name, types } of entryPoints) {
    const file = program.getSourceFile(join(root, types));
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${types} is not a module.`);
    lines.push(`\n// ==== ${name}`);
    for (const exported of checker.getExportsOfModule(module).toSorted((a, b) => byText(a.name, b.name))) {
      const symbol = resolved(exported);
      const isTypeOnly =
        !(symbol.flags & SymbolFlags.Value) || exported.declarations.some((handle) => isTypeExport(handle.resolve()));
      const alias = symbol.name === exported.name ? "" : `${symbol.name} as `;
      lines.push(`\nexport ${isTypeOnly ? "type " : ""}{ ${alias}${exported.name} };`);
      for (const statement of statementsOf(symbol)) add(statement);
    }
  }

  lines.push("\n// ==== Added to the global scope and to other packages\n");
  for (const path of program.getSourceFileNames().filter(isBuilt).sort(byText)) {
    for (const statement of program.getSourceFile(path)?.statements ?? []) {
      if (isModuleDeclaration(statement) && /^"(?!\.)|^global$/.test(statement.name.getText())) add(statement);
    }
  }

  const reached: { name: string; text: string }[] = [];
  // A Set's loop also visits what is added during it.
  for (const statement of seen) {
    for (const symbol of checker.getSymbolAtLocation([...descendants(statement)].filter(isIdentifier))) {
      for (const found of symbol ? statementsOf(resolved(symbol)) : []) {
        if (!seen.has(found)) reached.push({ name: symbol?.name ?? "", text: print(found) });
        seen.add(found);
      }
    }
  }
  lines.push("\n// ==== Not exported, but part of the types above");
  for (const { text } of reached.sort((a, b) => byText(`${a.name} ${a.text}`, `${b.name} ${b.text}`)))
    lines.push(`\n${text}`);
  return lines.join("\n");
}

function isTypeExport(node: Node | undefined): boolean {
  return node !== undefined && (/^type /.test(node.getText()) || /^export type /.test(statementOf(node).getText()));
}

/** The exports of every entry point in dist/, and the declarations that they lead to. */
export function publicApi(): string {
  const api = new API({ cwd: root });
  try {
    const rootFiles = entryPoints.map(({ types }) => join(root, types));
    const [project] = api.createSnapshot({ createPrograms: [{ rootFiles, compilerOptions: {} }] }).getProjects();
    if (!project) throw new Error("TypeScript made no program.");
    return `// The public API. After a change that you mean, update it: npm run api\n${describe(project)}\n`;
  } finally {
    api.close();
  }
}
