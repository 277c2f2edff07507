// The stages that tie a component's output to its CSS and its script.
import { andThen } from "../../template/runtime/lift.ts";
import type { Output } from "../../template/runtime/output.ts";
import { print } from "../../template/runtime/print.ts";
import type { ComponentDefinition } from "../registry/definition.ts";
import { cssDeclarations } from "../roots/css-variables.ts";
import { EntryWriter } from "../roots/instance-entry.ts";
import { markRoots, nestMarks, variableEntries } from "../roots/marks.ts";
import type { Literals } from "./literals.ts";
import type { ComponentNode } from "./node.ts";
import { action, captureRest, type Stage, type Wrapper } from "./stages.ts";

/** Notes that the output needs this component's assets. */
export function assetsStage(definition: ComponentDefinition): Stage {
  // A set of dependencies only grows, and comparing it is far quicker than adding to it again.
  let addedTo: Output["dependencies"] | undefined;
  return action((_node, output) => {
    if (output.dependencies === addedTo) return;
    output.require(definition);
    addedTo = output.dependencies;
  });
}

/** Adds the instance to the marks for its roots. */
export function instanceMarkStage(head: string, literals: Literals): Stage {
  const writer = new EntryWriter(new Map(literals));
  const mark = (node: ComponentNode, instances: string): void => {
    node.marks = nestMarks({ head, instances, variables: "" }, node.marks);
  };
  return { generate: (code) => `${code.ref(mark)}(node, ${code.ref(writer)}.write(node.id, node.jsData));` };
}

/** Adds its CSS variables to them. */
export const variablesMarkStage = action((node) => {
  const { cssData } = node.extras;
  const variables = cssData ? variableEntries(cssDeclarations(node.name, cssData)) : "";
  if (variables) node.marks = nestMarks({ head: "", instances: "", variables }, node.marks);
});

/** Takes the node's marks off, and puts them on the finished output of the later stages, which may not be a template's. */
export const markAfterwards: Wrapper = (next) => (node, output) => {
  const { marks } = node;
  node.marks = null;
  if (!marks) next(node, output);
  else
    print(
      node.caller,
      output,
      andThen(captureRest(next, node, output), (html) => markRoots(html, marks)),
      node.site,
    );
};
