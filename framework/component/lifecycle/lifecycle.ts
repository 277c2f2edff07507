// A component's render is a list of steps, put together once for each class from only what that class uses.

import type { Callee } from "../../compiler/link/links.ts";
import { errors } from "../../errors/component.ts";
import { dashSpellings } from "../../runtime/component/arguments.ts";
import type { Lifecycle, Step, StepName } from "../../runtime/component/definition.ts";
import { EntryWriter, entryHead } from "../../runtime/component/instance-entry.ts";
import type { Renderable, Template } from "../../runtime/render/template.ts";
import { DataGuard } from "../../runtime/values/rejections.ts";
import type { BaseComponent } from "../base/component.ts";
import { construct, instanceOf } from "../base/component.ts";
import type { Applied, ComponentExtension } from "../base/extension.ts";
import type { ComponentClass } from "../base/types.ts";
import { attacher } from "./asset-steps.ts";
import { ownStepOf } from "./builtins.ts";
import {
  cssDataStep,
  jsDataStep,
  kwargsAsData,
  propsStep,
  shouldRenderStep,
  templateDataStep,
  templateStep,
} from "./data-steps.ts";
import { aroundStep, dataStep, earlyReadsStep, inputStep, renderedStep, slotReviewer } from "./extension-steps.ts";
import { hintsOf } from "./hints.ts";
import { defaulter, keysOfSchema, schemaSteps, spellingStep } from "./inputs.ts";
import { renderAfterStep, renderBeforeStep, renderStep, ticketStep, turnStep } from "./render-hooks.ts";
import { marksAfterwards, step } from "./steps.ts";
import type { Override } from "./traits.ts";
import { hasNoFields, instanceMaker, isConstructed, kwargsHooksOf, overridesOf } from "./traits.ts";

/** A component as its registry has loaded it. */
export interface LifecycleSubject {
  readonly name: string;
  readonly componentClass: ComponentClass;
  readonly classId: string;
  readonly library: { fromString(text: string, name: string, scopeAttribute?: string): Template };
  readonly scopeAttribute: string | undefined;
  readonly propNames: readonly string[] | undefined;
  readonly hasMedia: boolean;
  readonly isTemplateOnly: boolean;
  readonly isTemplateOff: boolean;
  source(kind: "template" | "css" | "js"): object | undefined;
  compile(): Renderable | null;
  forget(): void;
}

const RENDER_HOOKS = [
  "onComponentInput",
  "aroundRender",
  "onComponentData",
  "onComponentRendered",
  "onSlotRendered",
] as const;
/** With only these, a class renders its own template once, and adds nothing that the linker cannot foresee. */
const LINKABLE: readonly Override[] = ["shouldRender", "getTemplateData", "getJsData", "getCssData", "onDependencies"];

export class ClassLifecycle implements Lifecycle {
  readonly steps: Step[];
  readonly declared: ReadonlySet<string> | undefined;
  readonly scopeAttribute: string | undefined;
  readonly reviewSlot: Lifecycle["reviewSlot"];
  readonly quick: Lifecycle["quick"];
  constructs = false;
  attach: Lifecycle["attach"];
  isAsLinked = false;
  isPlain = false;
  /** What the linker may assume, from the class alone. */
  readonly linkable: Omit<Callee, "library" | "source" | "scopeAttribute"> | undefined;
  readonly #subject: LifecycleSubject;
  readonly #extensions: readonly Applied[];
  readonly #overrides: ReadonlySet<Override>;
  #template: Renderable | null | undefined;

  constructor(subject: LifecycleSubject, extensions: readonly Applied[]) {
    const { componentClass, propNames, isTemplateOnly } = subject;
    const { Kwargs, Defaults } = componentClass;
    this.#subject = subject;
    this.#extensions = extensions;
    this.#overrides = overridesOf(componentClass.prototype as BaseComponent);
    this.scopeAttribute = subject.scopeAttribute;
    const keys = keysOfSchema(Kwargs);
    const names = [...(keys ?? []), ...(propNames ?? []), ...Object.keys(Defaults ?? {})];
    this.declared = keys || propNames || isTemplateOnly ? new Set(names) : undefined;
    const slotHooks = this.#having("onSlotRendered");
    this.reviewSlot = slotHooks.length > 0 ? slotReviewer(slotHooks) : undefined;

    const spellings = dashSpellings(this.declared ?? new Set());
    const defaults = Defaults ? defaulter(Defaults) : undefined;
    const checks = used([defaults && step(defaults, undefined, "Defaults"), ...schemaSteps(subject)]);
    const isBare = !isTemplateOnly && hasNoFields(componentClass);
    this.quick = {
      defaults,
      schema: Kwargs?.["~standard"],
      instantiate: isBare ? instanceMaker(componentClass) : (node) => construct(componentClass, node),
      hooks: isBare ? kwargsHooksOf(componentClass, this.#hooks) : undefined,
      guard: new DataGuard(),
      entries: new EntryWriter(),
    };
    this.linkable = this.#linkable(checks.length > 0);
    this.steps = used([
      this.#having("aroundRender").length > 0 && earlyReadsStep,
      spellings.size > 0 && spellingStep(spellings),
      ...this.#having("onComponentInput").map(inputStep),
      ...checks,
      propNames && propsStep(propNames),
    ]);
    // Unless the source shows all that the class does, its first instance shows what the other steps are.
    const first = this.steps.length;
    if (isTemplateOnly || (isBare && subject.source("template"))) this.#complete(first, undefined);
    else
      this.steps.push(
        step(
          (node) => void this.#complete(first, instanceOf(node)),
          (node) => void node.step--,
        ),
      );
  }

  /** It is compiled when a render first needs it, and again once something that it was linked to has changed. */
  get template(): Renderable | null {
    if (this.#template === undefined || this.#template?.template.isCurrent === false)
      this.#template = this.#subject.compile();
    return this.#template;
  }

  /** Those that run in a render. */
  get #hooks(): Override[] {
    return [...this.#overrides].filter((method) => method !== "onDependencies");
  }

  #having(hook: keyof ComponentExtension): Applied[] {
    return this.#extensions.filter(({ extension }) => extension[hook]);
  }

  #linkable(hasChecks: boolean): ClassLifecycle["linkable"] {
    const { componentClass, classId } = this.#subject;
    const { Kwargs } = componentClass;
    const hooks = this.#hooks;
    if (
      !hooks.every((method) => LINKABLE.includes(method)) ||
      RENDER_HOOKS.some((hook) => this.#having(hook).length > 0)
    )
      return undefined;
    const head = this.#subject.source("js") && { head: entryHead(classId) };
    return {
      declared: this.declared,
      isPlain: !hasChecks && hooks.length === 0,
      steps: this.#lightSteps(hooks),
      // An object schema gives the hooks a copy of the kwargs.
      keepsAttrs: Kwargs ? Kwargs._zod?.def.type === "object" : hooks.length === 0,
      hints: hintsOf(componentClass, hooks.length > 0, this.quick.hooks !== undefined),
      marks: hooks.includes("getCssData") ? "some" : (head ?? "none"),
    };
  }

  #lightSteps(hooks: readonly Override[]): StepName[] | undefined {
    const { componentClass, propNames } = this.#subject;
    const { Args, Slots, Kwargs, Defaults } = componentClass;
    const hasData = hooks.includes("getTemplateData");
    // Light code completes the props first, and shows the template only one object.
    if (Args || Slots || hooks.includes("getCssData") || (propNames && (Kwargs || Defaults || hasData)))
      return undefined;
    // Such a schema's steps find out which kwargs are attrs.
    if (Kwargs && !this.declared) return undefined;
    const names = [
      Defaults && "Defaults",
      Kwargs && "Kwargs",
      hooks.includes("shouldRender") && "shouldRender",
      hasData && "getTemplateData",
      hooks.includes("getJsData") && this.#subject.source("js") && "getJsData",
    ];
    return names.filter(Boolean) as StepName[];
  }

  /** Adds the steps that follow the inputs, from `first` on. */
  #complete(first: number, instance: BaseComponent | undefined): void {
    const subject = this.#subject;
    const overrides = instance ? overridesOf(instance) : this.#overrides;
    const has = (method: Override): boolean => overrides.has(method);
    const ownStep = ownStepOf(subject.componentClass);
    if (
      !(
        subject.isTemplateOnly ||
        subject.source("template") ||
        ownStep ||
        has("getTemplate") ||
        has("onRender") ||
        subject.isTemplateOff
      )
    ) {
      // Its file may be there the next time.
      subject.forget();
      throw errors.invalid_component(
        subject.name,
        "has no template. Give it a static template or templateFile, or an onRender()",
      );
    }

    const head = subject.source("js") && entryHead(subject.classId);
    const around = this.#having("aroundRender").map(aroundStep);
    const onData = this.#having("onComponentData").map(dataStep);
    const hasAssets = head || subject.source("css") || subject.hasMedia || has("getCssData") || has("onDependencies");
    const constructs = instance !== undefined && isConstructed(instance);
    this.constructs = constructs;
    const takesTurns = has("onRenderBefore") || has("onRender");
    this.attach = hasAssets ? attacher(head, this.quick.entries, has("getCssData") || onData.length > 0) : undefined;
    this.isAsLinked =
      this.linkable !== undefined && overrides.size === this.#overrides.size && !(constructs && this.linkable.isPlain);
    this.isPlain = this.isAsLinked && Boolean(this.linkable?.isPlain);

    const steps = used([
      constructs && step((node) => void instanceOf(node)),
      has("shouldRender") && shouldRenderStep,
      around.length > 0 && marksAfterwards,
      ...around,
      takesTurns && ticketStep,
      has("getTemplateData") ? templateDataStep(subject.propNames, this.quick.guard) : kwargsAsData,
      head !== undefined && has("getJsData") && jsDataStep,
      has("getCssData") && cssDataStep,
      ...onData,
      has("getTemplate") && templateStep((text) => subject.library.fromString(text, subject.name, this.scopeAttribute)),
      this.attach && step(this.attach),
      takesTurns && turnStep,
      has("onRenderBefore") && renderBeforeStep,
      // The first extension sees the output first, so it is the innermost.
      ...this.#having("onComponentRendered").map(renderedStep).reverse(),
      (has("onRender") || has("onRenderAfter")) && marksAfterwards,
      has("onRenderAfter") && renderAfterStep,
      has("onRender") && renderStep,
      ownStep,
    ]);
    this.steps.splice(first, this.steps.length, ...steps);
  }
}

function used(steps: readonly (Step | false | null | undefined)[]): Step[] {
  return steps.filter((candidate): candidate is Step => Boolean(candidate));
}
