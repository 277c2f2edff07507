import { descend } from "../../template/runtime/bodies.ts";
import type { Output } from "../../template/runtime/output.ts";
import { Component } from "../component.ts";
import { errors } from "../errors.ts";
import { DRAW } from "../render/drawing.ts";
import { renderNode } from "../render/lifecycle.ts";
import { ComponentNode } from "../render/node.ts";

/** `{% component "dynamic" is=name ... %}` renders the component that `is` names, with all the other inputs. */
export class Dynamic extends Component {
  static [DRAW](node: ComponentNode, output: Output): void {
    const { is, ...kwargs } = node.kwargs;
    if (is === undefined || is === null)
      throw errors.invalid_input(node.name, "kwargs", ["is: needs a component's name or class"]);
    descend(output, (inner) => {
      const target = new ComponentNode(
        node.call.resolve(is),
        node.call,
        node.args,
        kwargs,
        node.fills,
        node.caller,
        node.outer,
        inner,
      );
      target.marks = node.marks;
      renderNode(target, inner);
    });
  }
}
