import type { Renderable, Variant } from "../../template/template.ts";
import { Component, instanceOf } from "../component.ts";
import { errors } from "../errors.ts";
import type { ComponentExtension } from "../extension.ts";
import { defaultsStage, keysOfSchema, schemaStages } from "../inputs.ts";
import { type Props, propsOf } from "../props.ts";
import type { ComponentDefinition } from "../registry/definition.ts";
import type { Applied } from "../registry/extension-set.ts";
import { withScope } from "../roots/variants.ts";
import { chain } from "./chain.ts";
import {
  assetsStage,
  cssDataStage,
  DRAW,
  type DrawnByItself,
  drawUsually,
  dynamicTemplateStage,
  instanceMarkStage,
  instanceStage,
  jsDataStage,
  kwargsAsData,
  markAfterwards,
  propsStage,
  shouldRenderStage,
  templateDataStage,
  variablesMarkStage,
} from "./drawing.ts";
import { aroundStage, dataStage, earlyReadsStage, inputStage, renderedStage } from "./extension-stages.ts";
import { isBare, isConstructed } from "./instances.ts";
import { renderAfterStage, renderBeforeStage, renderStage } from "./render-hooks.ts";
import type { Draw, Stage } from "./stages.ts";

/** How one component renders. It is worked out on first use, and again after a change to its files or its registry. */
export class Plan {
  /** Adds the attribute that scoped CSS selects. */
  readonly variant: Variant | null;
  readonly template: Renderable | null;
  readonly props: Props | undefined;
  /** The names of the inputs, if it declares them. The other kwargs are then its `attrs`. */
  readonly declared: ReadonlySet<string> | undefined;
  readonly slotHooks: readonly Applied[];
  draw: Draw;
  readonly #definition: ComponentDefinition;
  readonly #extensions: readonly Applied[];

  constructor(definition: ComponentDefinition) {
    const { componentClass, scopeAttribute, isTemplateOnly } = definition;
    this.#definition = definition;
    this.#extensions = definition.core.extensions.rendering(definition);
    this.variant = scopeAttribute === undefined ? null : withScope(scopeAttribute);
    this.template = definition.compile(this.variant);
    this.props = propsOf(this.template);
    const keys = keysOfSchema(componentClass.Kwargs);
    const defaults = componentClass.Defaults;
    const names = [...(keys ?? []), ...(this.props ?? []).map(([name]) => name), ...Object.keys(defaults ?? {})];
    this.declared = keys || this.props || isTemplateOnly ? new Set(names) : undefined;
    this.slotHooks = this.#extensions.filter(({ extension }) => extension.onSlotRendered);

    const inputs = used([
      this.#extensions.some(({ extension }) => extension.aroundRender) && earlyReadsStage,
      ...this.#hooked("onComponentInput", inputStage),
      defaults && defaultsStage(defaults),
      ...schemaStages(definition),
      this.props && propsStage(this.props),
    ]);
    // A method may be a class field, which only an instance shows. So the first render completes the plan.
    let rest: Draw | undefined;
    this.draw = chain(componentClass, inputs, (node, output) => {
      if (!rest) {
        rest = this.#afterInputs(instanceOf(node));
        this.draw = chain(componentClass, inputs, rest);
      }
      rest(node, output);
    });
  }

  #hooked(hook: keyof ComponentExtension, stage: (applied: Applied) => Stage): Stage[] {
    return this.#extensions.filter(({ extension }) => extension[hook]).map(stage);
  }

  #afterInputs(instance: Component): Draw {
    const definition = this.#definition;
    const has = (method: keyof Component): boolean => instance[method] !== Component.prototype[method];
    const ownDraw = (definition.componentClass as DrawnByItself)[DRAW];
    if (!(this.template || ownDraw || has("getTemplate") || has("onRender") || definition.isTemplateOff)) {
      throw errors.invalid_component(
        definition.name,
        "has no template. Give it a static template or templateFile, or an onRender()",
      );
    }
    const hasJs = definition.source("js") !== undefined;
    const hasAssets =
      hasJs || definition.source("css") || definition.hasMedia || has("getCssData") || has("onDependencies");
    const around = this.#hooked("aroundRender", aroundStage);
    // The first extension sees the output first, so it is the innermost.
    const reviews = this.#hooked("onComponentRendered", renderedStage).reverse();
    const onData = this.#hooked("onComponentData", dataStage);
    const hasCssData = has("getCssData") || onData.length > 0;
    const isRewritten = has("onRender") || has("onRenderAfter");
    const stages = used([
      isConstructed(instance) && instanceStage,
      has("shouldRender") && shouldRenderStage,
      around.length > 0 && markAfterwards,
      ...around,
      has("getTemplateData") ? templateDataStage : kwargsAsData,
      hasJs && has("getJsData") && jsDataStage,
      has("getCssData") && cssDataStage,
      ...onData,
      has("getTemplate") && dynamicTemplateStage,
      Boolean(hasAssets) && assetsStage(definition),
      hasJs && instanceMarkStage(definition),
      Boolean(hasAssets) && hasCssData && variablesMarkStage,
      has("onRenderBefore") && renderBeforeStage,
      ...reviews,
      isRewritten && markAfterwards,
      has("onRenderAfter") && renderAfterStage,
      has("onRender") && renderStage,
    ]);
    const isMarked = hasJs && !hasCssData && !isRewritten;
    const last = ownDraw ?? drawUsually(this.template, isMarked);
    return chain(definition.componentClass, stages, last, isBare(instance));
  }
}

function used(stages: readonly (Stage | false | null | undefined)[]): Stage[] {
  return stages.filter((stage): stage is Stage => Boolean(stage));
}
