import { Component, type ComponentClass, injectionKey } from "hono-components";
import { styles } from "../styles.ts";

export const Theme = injectionKey<{ accent: string }>("theme");

/** In django scope, a component that was given no `attrs` would otherwise print its caller's. */
export class Part extends Component {
  override getTemplateData(): object {
    return { attrs: {}, ...this.kwargs };
  }
}

/** A script that sends an event of the component's own when its root gets one of the browser's. */
export const relay = (event: string, name: string): string =>
  `$onComponent((data, { els: [root], signal }) => {
    root.addEventListener("${event}", () => root.dispatchEvent(new CustomEvent("${name}", { detail: data })), { signal });
  });`;

/** A styled element around its content. */
export function box(tag: string, style: keyof typeof styles): ComponentClass {
  return class extends Part {
    static override template = `
      <${tag} {% html_attrs attrs class="${styles[style]}" %}>
        {% slot "content" default / %}
      </${tag}>`;
  };
}

export function control(type: string, style: keyof typeof styles): ComponentClass {
  return class extends Part {
    static override template = `<input {% html_attrs attrs defaults:type="${type}" class="${styles[style]}" %}>`;
    static override js = relay("change", "edited");
  };
}
