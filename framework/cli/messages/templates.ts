// The messages in a registry's templates, read from their trees.
import { type Document, Documents } from "../../check/documents.ts";
import { isVariable } from "../../compiler/analyse/outline.ts";
import { isTag } from "../../compiler/parse/known-tags.ts";
import { type Expression, literalText, type Node } from "../../compiler/parse/tree.ts";
import { expressionsOf } from "../../compiler/parse/walk.ts";
import { blocktranslateTags } from "../../compiler/tags/blocktranslate.ts";
import { translateTags, unfiltered } from "../../compiler/tags/translate.ts";
import { origins } from "../../component/registry/origins.ts";
import type { RegistryState } from "../../component/registry/state.ts";
import { locate } from "../../errors/template-error.ts";
import type { Message } from "../../runtime/locale/catalogue.ts";
import { type MessageUse, placeOf } from "./use.ts";

/** A template that cannot be read is an error, since its messages would count as gone. */
export function messagesInTemplates(state: RegistryState): MessageUse[] {
  const { all, unreadable, components } = new Documents(state);
  for (const error of unreadable.values()) throw error;
  for (const part of components.values()) if (part instanceof Error) throw part;
  // An included registry brings its own catalogues.
  return all.filter(({ library }) => library === state.library).flatMap(messagesInDocument);
}

function messagesInDocument({ source, holder, nodes, all, problems }: Document): MessageUse[] {
  const problem = nodes ? undefined : problems.at(-1);
  if (problem) throw locate(problem.error, { ...problem.span, source });
  const home = holder && origins.get(holder)?.file;
  return all.flatMap((node) =>
    messagesAt(node).map((message) => {
      const place = placeOf(source.file ?? source.name, source.text, node.start);
      return { ...message, ...place, ...(home && !source.file && { file: home, line: undefined }) };
    }),
  );
}

function messagesAt(node: Node): Message[] {
  const messages = expressionsOf(node).flatMap((value) =>
    value.type === "call" && isVariable(value.callee, "_") ? literalMessage(value.args[0]?.value) : [],
  );
  for (const tag of translateTags)
    if (isTag(node, tag)) messages.push(...literalMessage(unfiltered(node.data.value), node.data.context));
  for (const tag of blocktranslateTags)
    if (isTag(node, tag)) messages.push({ ...node.data.message, context: literalText(node.data.context) });
  return messages;
}

function literalMessage(value: Expression | undefined, context?: Expression): Message[] {
  const text = literalText(value);
  return text ? [{ id: text.replaceAll("%", "%%"), context: literalText(context) }] : [];
}
