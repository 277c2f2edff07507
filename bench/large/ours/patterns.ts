// The components that are made of others, and know nothing of the app.
import { styles } from "../styles.ts";
import { Part, relay } from "./part.ts";

export class Menu extends Part {
  static override template = `
    <div {% html_attrs attrs x-data="{ open: false }" class="${styles.menu}" %}>
      <c-icon-button icon="more" label="More" attrs:aria-haspopup="menu" attrs:x-on:click="open = !open" />
      <c-list attrs:role="menu" attrs:x-show="open" attrs:class="absolute end-0 z-20 mt-2 w-56">
        {% for item in items %}<c-list-item attrs:role="menuitem">{{ item }}</c-list-item>{% endfor %}
      </c-list>
    </div>`;
  static override js = relay("focusout", "closed");

  override getJsData(): object {
    return { items: this.kwargs.items };
  }
}

export class Dialog extends Part {
  static override template = `
    {% slot "activator" / %}
    <dialog {% html_attrs attrs class="${styles.dialog}" %}>
      <c-subtitle>{{ heading }}</c-subtitle>
      {% slot "content" default / %}
    </dialog>`;
  static override js = relay("close", "dismissed");
}

export class Form extends Part {
  static override template = `
    <form {% html_attrs attrs defaults:method="post" class="${styles.form}" %}>
      {% slot "content" default / %}
      <c-button variant="primary" attrs:type="submit">Save</c-button>
    </form>`;
  static override js = relay("submit", "saving");
}

export class Field extends Part {
  static override template = `
    <div {% html_attrs attrs class="${styles.field}" %}>
      <c-label attrs:for="{{ input.id }}">{{ label }}</c-label>
      <c-dynamic :is="control" :attrs="input" />
    </div>`;
}

export class Card extends Part {
  static override template = `
    <article {% html_attrs attrs class="${styles.card}" %}>
      <c-subtitle>{{ heading }}</c-subtitle>
      {% slot "content" default / %}
      {% if component_vars.is_filled.footer %}<footer class="mt-auto pt-4">{% slot "footer" / %}</footer>{% endif %}
    </article>`;
}

export class Table extends Part {
  static override template = `
    <table {% html_attrs attrs class="${styles.table}" %}>
      <thead>
        <tr>{% for column in columns %}<c-head-cell attrs:scope="col">{{ column }}</c-head-cell>{% endfor %}</tr>
      </thead>
      <tbody>{% for row in rows %}{% slot "row" row=row / %}{% endfor %}</tbody>
    </table>`;
  static override js = relay("click", "sorted");

  override getJsData(): object {
    return { columns: this.kwargs.columns };
  }
}

export class Tabs extends Part {
  static override template = `
    <div {% html_attrs attrs class="${styles.tabs}" %}>
      <c-toolbar attrs:role="tablist">
        {% for name in names %}<c-button attrs:role="tab" attrs:aria-controls="{{ name }}">{{ name }}</c-button>{% endfor %}
      </c-toolbar>
      {% provide "tabs" selected=names.0 %}{% slot "content" default / %}{% endprovide %}
    </div>`;
  static override js = relay("click", "switched");
}

export class Tab extends Part {
  static override template = `
    <section {% html_attrs attrs id=name role="tabpanel" hidden=isHidden class="${styles.tab}" %}>
      {% slot "content" default / %}
    </section>`;

  override getTemplateData(): object {
    const { selected } = this.inject("tabs") as { selected: string };
    return { ...super.getTemplateData(), isHidden: selected !== this.kwargs.name };
  }
}
