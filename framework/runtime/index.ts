// The runtime is what emitted code calls. It holds no parser, generates no code and reads no disk.
// These are the names that a compiled template can import.
export { locate } from "../errors/template-error.ts";
export { attributeHtml } from "../html/attributes.ts";
export { escapeText } from "../html/escape.ts";
export { SafeString } from "../html/safe.ts";
export { trusted } from "../html/trusted.ts";
export { collect, takeName } from "./component/arguments.ts";
export { isUnfinished, mergedLater, mergedValue } from "./component/attrs.ts";
export { CallSite, defineInline } from "./component/call-site.ts";
export { callComponent, captureComponent, prepare, proceed } from "./component/calls.ts";
export { bodyFill, NO_FILLS, scopeOfFill } from "./component/fills.ts";
export { gather, gatherFill, mayBringFills, probe } from "./component/gathering.ts";
export { htmlAttrs, padded, spaced } from "./component/html-attrs.ts";
export { isScalar, scalarText } from "./component/instance-entry.ts";
export { LightNode } from "./component/light-node.ts";
export { isAsLinked, isUnwatched, LinkedCall, preparePlain, suspendCall } from "./component/linked-call.ts";
export { NO_ARGS } from "./component/node.ts";
export { declareInPlace } from "./component/props.ts";
export { providedAt } from "./component/provide.ts";
export { renderSlot } from "./component/slots.ts";
export { Spot } from "./component/spot.ts";
export {
  isBuiltIn,
  lookUpAttrs,
  lookUpComponentVars,
  lookUpSlot,
  passesAttrs,
  showsAttrs,
} from "./component/variables.ts";
export { isHarmless } from "./escaping/attributes.ts";
export { Landing, printAuthored } from "./escaping/landing.ts";
export { AttributeString, checkFinished } from "./escaping/tracing.ts";
export { noteEncoded, vouch } from "./escaping/vouching.ts";
export { captureBody, choose, suspend } from "./render/bodies.ts";
export { applyFilter, hasLazyItem, stringMethod } from "./render/filtering.ts";
export { idInEntry, newEntry, newId } from "./render/ids.ts";
export { joinText, renderText } from "./render/interpolation.ts";
export { attributesOf, nestMarks } from "./render/marks.ts";
export { isLazy, materialize, print, printPlain, printRaw, requireAll } from "./render/print.ts";
export { markAfterwards, markBody, printRoot } from "./render/roots.ts";
export { Scope } from "./render/scope.ts";
export { interruptLoops, turnOf } from "./render/turns.ts";
export { knownNames, lookUp } from "./render/variables.ts";
export { callTag } from "./tags/custom.ts";
export { carryOut, forwardItems, isLastPass, loopItems, loopOver, regroup, unpack } from "./tags/loops.ts";
export { advanceCycle, hasChanged, inOrder, memoryOf } from "./tags/memory.ts";
export { spaceless } from "./tags/spaceless.ts";
export { extend, include, renderBlock, renderPartial, superOf } from "./tags/templates.ts";
export { inLocale, localeFacts, messageText, translateBlock, translateValue, underscore } from "./tags/translation.ts";
export { call, dict, list, markPrefixed, plain } from "./values/arguments.ts";
export { andThen, thenAll, thenBoth } from "./values/lift.ts";
export { isCallable, member, memberAfterRead, memberNames, settle } from "./values/members.ts";
export { chain, index, negate, not, operators, slice } from "./values/operators.ts";
export { guarded } from "./values/rejections.ts";
export { hasOwn, isTruthy, numberText } from "./values/values.ts";
