import type { Output } from "../../template/runtime/output.ts";
import type { ComponentNode } from "./node.ts";

/** Renders a component into `output`. If that throws, the output's place stays at the component, for the error's chain. */
export function renderNode(node: ComponentNode, output: Output): void {
  const outer = output.place;
  output.place = node;
  output.render.checkDepth(node);
  node.watcher?.({ kind: "component", name: node.name, subject: node.definition });
  const { plan } = node.definition;
  node.plan = plan;
  node.template = plan.template;
  node.call.drawOf(plan)(node, output);
  output.place = outer;
}
