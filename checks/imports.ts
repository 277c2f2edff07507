import { posix } from "node:path";
import { type Node, SyntaxKind } from "typescript/ast";
import {
  isCallExpression,
  isExportDeclaration,
  isImportDeclaration,
  isImportTypeNode,
  isStringLiteral,
} from "typescript/ast/is";
import { API } from "typescript/sync";
import type { Files } from "./checkout.ts";

export interface Import {
  from: string;
  /** A path in the checkout, or a package as it is written. */
  to: string;
  /** `import { type A }` is static: it still loads the module. */
  kind: "static" | "dynamic" | "type" | "effect";
}

export function* descendants(node: Node): Generator<Node> {
  for (const child of node.childrenIter()) {
    yield child;
    yield* descendants(child);
  }
}

function importAt(node: Node): [specifier: Node | undefined, Import["kind"]] | undefined {
  if (isExportDeclaration(node)) return [node.moduleSpecifier, node.isTypeOnly ? "type" : "static"];
  if (isImportDeclaration(node)) {
    if (!node.importClause) return [node.moduleSpecifier, "effect"];
    return [node.moduleSpecifier, node.importClause?.phaseModifier === SyntaxKind.TypeKeyword ? "type" : "static"];
  }
  if (isImportTypeNode(node)) return [[...descendants(node)].find(isStringLiteral), "type"];
  if (isCallExpression(node) && node.expression.kind === SyntaxKind.ImportKeyword)
    return [node.arguments[0], "dynamic"];
  return undefined;
}

/** Read from the syntax tree, since the compiler's own source is full of strings that look like imports. */
export function importsOf(files: Files): Import[] {
  const api = new API();
  try {
    return Object.entries(files).flatMap(([from, text]) =>
      [...descendants(api.createSourceFile(from, text).sourceFile)].flatMap((node) => {
        const [specifier, kind] = importAt(node) ?? [];
        if (!specifier || !kind || !isStringLiteral(specifier)) return [];
        const { text } = specifier;
        return { from, to: text.startsWith(".") ? posix.join(posix.dirname(from), text) : text, kind };
      }),
    );
  } finally {
    api.close();
  }
}
