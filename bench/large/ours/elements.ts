// The smallest components of the design system.
import { colorsOf, ICONS, styles } from "../styles.ts";
import { box, control, Part, relay, Theme } from "./part.ts";

export const Stack = box("div", "stack");
export const Toolbar = box("div", "toolbar");
export const Title = box("h1", "title");
export const Subtitle = box("h2", "subtitle");
export const Text = box("p", "text");
export const Label = box("label", "label");
export const TableRow = box("tr", "tableRow");
export const Cell = box("td", "cell");
export const HeadCell = box("th", "headCell");
export const List = box("ul", "list");
export const ListItem = box("li", "listItem");
export const Badge = box("span", "badge");
export const Nav = box("nav", "nav");
export const Input = control("text", "input");
export const Checkbox = control("checkbox", "checkbox");

export class Svg extends Part {
  static override template = `
    <svg {% html_attrs attrs defaults:viewBox="0 0 24 24" defaults:aria-hidden="true" class="${styles.svg}" %}>
      {% for path in paths %}<path stroke-linecap="round" stroke-linejoin="round" d="{{ path }}"></path>{% endfor %}
    </svg>`;
}

export class Icon extends Part {
  static override template = `
    <c-svg :paths attrs:class="text-{{ accent }}-500" attrs:data-icon="{{ name }}" />`;

  override getTemplateData(): object {
    const name = this.kwargs.name as string;
    return { name, paths: ICONS[name], accent: this.inject(Theme).accent };
  }
}

export class Button extends Part {
  static override template = `
    {% if href %}
      <a href="{{ href }}" {% html_attrs attrs class="${styles.button}" class=colors %}>{% slot "content" default / %}</a>
    {% else %}
      <button {% html_attrs attrs defaults:type="button" class="${styles.button}" class=colors %}>
        {% slot "content" default / %}
      </button>
    {% endif %}`;
  static override js = relay("click", "pressed");

  override getTemplateData(): object {
    const { href = null, variant = "quiet", attrs = {} } = this.kwargs;
    return { href, attrs, colors: colorsOf(variant as string, this.inject(Theme).accent) };
  }
}

export class IconButton extends Part {
  static override template = `
    <c-button ...rest><c-icon :name="icon" /><span class="sr-only">{{ label }}</span></c-button>`;
  static override js = relay("pointerenter", "hinted");

  override getTemplateData(): object {
    const { icon, label, ...rest } = this.kwargs;
    return { icon, label, rest };
  }
}

export class Hotkey extends Part {
  static override template = `
    {% slot "content" default / %}`;
  static override js = relay("keydown", "hotkey");

  override getJsData(): object {
    return { keys: this.kwargs.keys };
  }
}
