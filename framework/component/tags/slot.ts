import type { SafeString } from "../../html/safe.ts";
import { quote } from "../../template/compile/quote.ts";
import { safeFrom } from "../../template/filters/filter.ts";
import type { TagArguments } from "../../template/parse/tag-reader.ts";
import { literalText, type TagSyntax } from "../../template/parse/tree.ts";
import { type Body, enter } from "../../template/runtime/bodies.ts";
import { capture } from "../../template/runtime/capture.ts";
import type { Frame } from "../../template/runtime/frame.ts";
import { andThen, promiseIfThenable } from "../../template/runtime/lift.ts";
import type { Output } from "../../template/runtime/output.ts";
import { printRaw } from "../../template/runtime/print.ts";
import type { Scope } from "../../template/runtime/scope.ts";
import type { Dict } from "../../template/runtime/values.ts";
import { instanceOf } from "../component.ts";
import { errors } from "../errors.ts";
import { type ComponentNode, ownerOf } from "../render/node.ts";
import { Content } from "../slots/content.ts";
import { type Fill, renderFill } from "../slots/fills.ts";
import { checkPrefixes, generateNamed, splitName, takeName } from "./arguments.ts";
import { SOME_CONTENT } from "./gathering.ts";

/** What is fixed about one slot tag. */
interface SlotSite {
  readonly isDefault: boolean;
  readonly isRequired: boolean;
  readonly fallback: Body | null;
  readonly weight: number;
}

export const slotTag: TagSyntax<TagArguments> = {
  name: "slot",
  usage: '{% slot "name" default required key=value %}...{% endslot %}',
  parse(tag) {
    const written = tag.arguments(["default", "required"]);
    const { name, rest } = splitName(written.args);
    if (!name && !rest.some(({ kind }) => kind === "spread")) tag.fail("needs a name");
    if (written.target !== undefined || rest.some(({ kind }) => kind === "positional"))
      tag.fail("takes its data as key=value");
    checkPrefixes(tag, rest);
    if (!written.isSelfClosing) tag.body("endslot");
    return written;
  },
  generate(node, code) {
    const { name, rest } = splitName(node.data.args);
    const { flags } = node.data;
    const fallback = node.bodies[0]?.length ? code.body(node.bodies[0]) : "null";
    const slot = code.module.constant(
      `{ isDefault: ${flags.includes("default")}, isRequired: ${flags.includes("required")}, fallback: ${fallback}, weight: template.weight }`,
    );
    const text = literalText(name);
    if (text && rest.length === 0) {
      code.at(node);
      code.line(`${code.call(renderSlot, slot, quote(text), "null, f, s, o")};`);
      return;
    }
    code.waiting(node, (wait) => {
      const { written, args, kwargs } = generateNamed(code, wait, node.data.args);
      code.line(`const data = ${kwargs};`);
      const checked = text ? quote(text) : code.call(takeName, '"slot"', written, `{ args: ${args}, kwargs: data }`);
      code.line(`${code.call(renderSlot, slot, checked, "data, f, s, o")};`);
    });
  },
};

function renderSlot(slot: SlotSite, name: string, data: Dict | null, frame: Frame, scope: Scope, output: Output): void {
  const node = ownerOf(frame);
  if (node === null) throw errors.slot_outside_component(name);
  if (output.capture.gathered !== null) {
    output.html += SOME_CONTENT;
    return;
  }
  output.place.watcher?.({ kind: "slot", name, subject: node });
  const fill = slot.isDefault ? defaultFill(node, name) : node.fill(name);
  if (fill === undefined && slot.isRequired) throw errors.required_slot(name, node.name, Object.keys(node.slots));
  if (node.plan.slotHooks.length > 0) writeHooked(slot, name, fill, node, data, frame, scope, output);
  else write(slot, fill, node, data, frame, scope, output);
}

function defaultFill(node: ComponentNode, name: string): Fill | undefined {
  if (node.defaultSlot !== "" && node.defaultSlot !== name)
    throw errors.two_default_slots(node.name, node.defaultSlot, name);
  node.defaultSlot = name;
  const named = node.fill(name);
  const implicit = node.fill("default");
  if (named !== undefined && implicit !== undefined && named !== implicit) throw errors.filled_twice(name);
  return named ?? implicit;
}

function write(
  slot: SlotSite,
  fill: Fill | undefined,
  node: ComponentNode,
  data: Dict | null,
  frame: Frame,
  scope: Scope,
  output: Output,
): void {
  if (fill === undefined) slot.fallback?.(frame, scope, output);
  else if (fill.body !== null && fill.fallbackName === "") renderFill(fill, node, scope, output, data, null);
  else renderFill(fill, node, scope, output, data, fallbackOf(slot, frame, scope, output));
}

function fallbackOf({ fallback, weight }: SlotSite, frame: Frame, scope: Scope, output: Output): Content {
  return new Content(output, (inner) => fallback && enter(fallback, weight, frame, scope, inner));
}

/** Shows the slot's output to each extension in turn. */
function writeHooked(
  site: SlotSite,
  slotName: string,
  fill: Fill | undefined,
  node: ComponentNode,
  data: Dict | null,
  frame: Frame,
  scope: Scope,
  output: Output,
): void {
  const slot = fill && node.slots[fill.name];
  let html = capture(output, (inner) => write(site, fill, node, data, frame, scope, inner));
  for (const { extension, context } of node.plan.slotHooks) {
    html = andThen(html, (before): SafeString | Promise<SafeString> => {
      const answer = extension.onSlotRendered?.({
        ...context,
        component: instanceOf(node),
        slotName,
        slot,
        result: before.toString(),
      });
      return andThen(promiseIfThenable(answer), (replacement) => {
        if (replacement === undefined || replacement === null) return before;
        const after = capture(output, (inner) => printRaw(frame, inner, replacement, undefined), node);
        return andThen(after, (text) => safeFrom([before, text], text.toString()));
      });
    });
  }
  printRaw(frame, output, html, node.site);
}
