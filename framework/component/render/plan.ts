import type { Renderable, Variant } from "../../template/template.ts";
import { Component, instanceOf } from "../component.ts";
import { errors } from "../errors.ts";
import type { ComponentExtension } from "../extension.ts";
import { defaultsStage, keysOfSchema, schemaStages } from "../inputs.ts";
import { type Props, propsOf } from "../props.ts";
import type { ComponentDefinition } from "../registry/definition.ts";
import type { Applied } from "../registry/extension-set.ts";
import { lineageOf } from "../registry/sources.ts";
import { withScope } from "../roots/variants.ts";
import type { ComponentClass } from "../types.ts";
import {
  assetsStage,
  cssDataStage,
  DRAW,
  type DrawnByItself,
  drawTemplate,
  drawWithKwargs,
  dynamicTemplateStage,
  instanceStage,
  jsDataStage,
  kwargsAsData,
  markAfterwards,
  propsStage,
  shouldRenderStage,
  templateDataStage,
} from "./drawing.ts";
import { aroundStage, dataStage, earlyReadsStage, inputStage, renderedStage } from "./extension-stages.ts";
import { renderAfterStage, renderBeforeStage, renderStage } from "./render-hooks.ts";
import { chain, type Draw, type Stage } from "./stages.ts";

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

    const inputs = [
      this.#extensions.some(({ extension }) => extension.aroundRender) && earlyReadsStage,
      ...this.#hooked("onComponentInput", inputStage),
      defaults ? defaultsStage(defaults) : undefined,
      ...schemaStages(definition),
      this.props && propsStage(this.props),
    ];
    // A method may be a class field, which only an instance shows. So the first render completes the plan.
    this.draw = chain(inputs, (node, output) => {
      const rest = this.#afterInputs(instanceOf(node));
      this.draw = chain(inputs, rest);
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
    const stages = [
      isConstructed(instance) && instanceStage,
      has("shouldRender") && shouldRenderStage,
      around.length > 0 && markAfterwards,
      ...around,
      has("getTemplateData") ? templateDataStage : kwargsAsData,
      hasJs && has("getJsData") && jsDataStage,
      has("getCssData") && cssDataStage,
      ...this.#hooked("onComponentData", dataStage),
      has("getTemplate") && dynamicTemplateStage,
      Boolean(hasAssets) && assetsStage(definition),
      has("onRenderBefore") && renderBeforeStage,
      ...reviews,
      (has("onRender") || has("onRenderAfter")) && markAfterwards,
      has("onRenderAfter") && renderAfterStage,
      has("onRender") && renderStage,
    ].filter((stage) => stage !== false);
    if (!ownDraw && stages.at(-1) === kwargsAsData) return chain(stages.slice(0, -1), drawWithKwargs);
    return chain(stages, ownDraw ?? drawTemplate);
  }
}

/** Whether making an instance runs code of the class's own. If not, none is made until something asks for it. */
function isConstructed(instance: Component): boolean {
  const classes = [...lineageOf(instance.constructor as ComponentClass)];
  return Object.keys(instance).length > 1 || classes.some((each) => /\bconstructor\s*\(/.test(String(each)));
}
