import type { EntryWriter } from "../../runtime/component/instance-entry.ts";
import type { ComponentNode } from "../../runtime/component/node.ts";
import { isByContext } from "../../runtime/render/library.ts";
import { nestMarks, variableEntries } from "../../runtime/render/marks.ts";
import type { Output } from "../../runtime/render/output.ts";
import { cssDeclarations } from "./css-variables.ts";

/** Ties a render to its component's assets. `head` starts its instance's entry, if it has a script. */
export function attacher(
  head: string | undefined,
  entries: EntryWriter,
  hasCssData: boolean,
): (node: ComponentNode) => void {
  // A set of dependencies only grows, and comparing it is far quicker than adding to it again.
  let addedTo: Output["dependencies"] | undefined;
  return (node) => {
    const { output } = node;
    if (output.dependencies !== addedTo) output.require(node.definition);
    addedTo = output.dependencies;
    if (head !== undefined)
      node.marks = nestMarks(
        { head, instances: entries.write(node.id, node.jsData), tail: "", variables: "" },
        node.marks,
      );
    if (hasCssData) markVariables(node);
  };
}

function markVariables(node: ComponentNode): void {
  const { cssData } = node.extras;
  const variables = cssData
    ? variableEntries(cssDeclarations(node.name, cssData, isByContext(node.definition.library)))
    : "";
  if (variables) node.marks = nestMarks({ head: "", instances: "", tail: "", variables }, node.marks);
}
