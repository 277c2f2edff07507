import type { Renderable, Variant } from "../../template/template.ts";
import { instanceOf } from "../component.ts";
import { errors } from "../errors.ts";
import type { ComponentExtension } from "../extension.ts";
import { defaultsStage, keysOfSchema, schemaStages } from "../inputs.ts";
import { type Props, propsOf } from "../props.ts";
import type { ComponentDefinition } from "../registry/definition.ts";
import type { Applied } from "../registry/extension-set.ts";
import { entryHead } from "../roots/instance-entry.ts";
import { withScope } from "../roots/variants.ts";
import { assetsStage, instanceMarkStage, markAfterwards, variablesMarkStage } from "./asset-stages.ts";
import { chain } from "./chain.ts";
import {
  cssDataStage,
  DRAW,
  type DrawnByItself,
  drawUsually,
  dynamicTemplateStage,
  instanceStage,
  jsDataStage,
  kwargsAsData,
  propsStage,
  shouldRenderStage,
  templateDataStage,
} from "./drawing.ts";
import { aroundStage, dataStage, earlyReadsStage, inputStage, renderedStage } from "./extension-stages.ts";
import { type Literals, printedBy } from "./literals.ts";
import { renderAfterStage, renderBeforeStage, renderStage } from "./render-hooks.ts";
import type { Draw, Stage } from "./stages.ts";
import { type Override, type Traits, traitsOf } from "./traits.ts";

// These bound the time and the memory that hot calls can add for one component.
const MAX_COPIES = 32;
const MAX_COPIED_SOURCE = 8000;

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
  readonly #inputs: readonly Stage[];
  #traits: Traits | undefined;
  /** What `drawWith` has made, by the literals. */
  readonly #copies = new Map<string, Draw>();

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
    this.#inputs = inputs;
    // The first render completes the plan, with what its instance shows.
    let rest: Draw | undefined;
    this.draw = chain(inputs, (node, output) => {
      if (!rest) {
        const traits = traitsOf(instanceOf(node));
        rest = this.#afterInputs(traits, []);
        this.#traits = traits;
        this.draw = chain(inputs, rest);
      }
      rest(node, output);
    });
  }

  /** A `draw` for a hot call with these literal kwargs. Undefined while the plan is not complete. */
  drawWith(literals: Literals): Draw | undefined {
    const traits = this.#traits;
    if (!traits) return undefined;
    const useful = traits.overrides.has("getJsData") ? literals : this.#printed(traits, literals);
    if (useful.length === 0 || (this.template?.template.source.text.length ?? 0) > MAX_COPIED_SOURCE) return this.draw;
    const key = JSON.stringify(useful);
    if (!this.#copies.has(key) && this.#copies.size < MAX_COPIES)
      this.#copies.set(key, chain(this.#inputs, this.#afterInputs(traits, useful)));
    return this.#copies.get(key) ?? this.draw;
  }

  /** The literals that can merge into the template. Data other than the kwargs may have getters, which must not run. */
  #printed({ overrides }: Traits, literals: Literals): Literals {
    const whole = this.template?.template;
    if (!whole || whole !== this.template || overrides.has("getTemplateData")) return [];
    return printedBy(whole.nodes, literals);
  }

  #hooked(hook: keyof ComponentExtension, stage: (applied: Applied) => Stage): Stage[] {
    return this.#extensions.filter(({ extension }) => extension[hook]).map(stage);
  }

  #afterInputs(traits: Traits, literals: Literals): Draw {
    const definition = this.#definition;
    const has = (method: Override): boolean => traits.overrides.has(method);
    const ownDraw = (definition.componentClass as DrawnByItself)[DRAW];
    if (!(this.template || ownDraw || has("getTemplate") || has("onRender") || definition.isTemplateOff)) {
      throw errors.invalid_component(
        definition.name,
        "has no template. Give it a static template or templateFile, or an onRender()",
      );
    }
    const hasJs = definition.source("js") !== undefined;
    const head = hasJs ? entryHead(definition.classId) : undefined;
    const hasAssets =
      hasJs || definition.source("css") || definition.hasMedia || has("getCssData") || has("onDependencies");
    const around = this.#hooked("aroundRender", aroundStage);
    // The first extension sees the output first, so it is the innermost.
    const reviews = this.#hooked("onComponentRendered", renderedStage).reverse();
    const onData = this.#hooked("onComponentData", dataStage);
    const hasCssData = has("getCssData") || onData.length > 0;
    const isRewritten = has("onRender") || has("onRenderAfter");
    const stages = used([
      traits.isConstructed && instanceStage,
      has("shouldRender") && shouldRenderStage,
      around.length > 0 && markAfterwards,
      ...around,
      has("getTemplateData") ? templateDataStage : kwargsAsData,
      hasJs && has("getJsData") && jsDataStage,
      has("getCssData") && cssDataStage,
      ...onData,
      has("getTemplate") && dynamicTemplateStage,
      Boolean(hasAssets) && assetsStage(definition),
      head !== undefined && instanceMarkStage(head, literals),
      Boolean(hasAssets) && hasCssData && variablesMarkStage,
      has("onRenderBefore") && renderBeforeStage,
      ...reviews,
      isRewritten && markAfterwards,
      has("onRenderAfter") && renderAfterStage,
      has("onRender") && renderStage,
    ]);
    const isMarked = hasJs && !hasCssData && !isRewritten;
    const last = ownDraw ?? drawUsually(this.template, isMarked ? head : undefined, this.#printed(traits, literals));
    return chain(stages, last, traits.isBare ? definition.componentClass : undefined);
  }
}

function used(stages: readonly (Stage | false | null | undefined)[]): Stage[] {
  return stages.filter((stage): stage is Stage => Boolean(stage));
}
