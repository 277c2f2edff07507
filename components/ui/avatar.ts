import { Component } from "hono-components";
import { z } from "zod";

/** Initials, in a colour that follows from the name. */
export class Avatar extends Component<typeof Avatar.Kwargs> {
  static Kwargs = z.object({ name: z.string(), size: z.string().default("2.25rem") });
  static template = `
    <span class="avatar" aria-hidden="true">{{ initials|upper }}</span>

    {% preview "In a row" %}
      <c-ui.avatar name="Ada Lovelace" />
    {% endpreview %}

    {% preview "Large" %}
      <c-ui.avatar name="Grace Hopper" size="4rem" />
    {% endpreview %}`;
  static css = `
    .avatar {
      display: grid;
      flex: none;
      place-content: center;
      width: var(--size);
      height: var(--size);
      border-radius: 50%;
      background: light-dark(oklch(93% 0.045 var(--hue)), oklch(33% 0.06 var(--hue)));
      color: light-dark(oklch(42% 0.11 var(--hue)), oklch(88% 0.08 var(--hue)));
      font-size: calc(var(--size) * 0.35);
      font-weight: 600;
    }`;

  getTemplateData() {
    const [first = "", ...others] = this.kwargs.name.split(" ").map(([letter]) => letter);
    return { initials: first + (others.at(-1) ?? "") };
  }

  getCssData() {
    const sum = [...this.kwargs.name].reduce((total, letter) => total + letter.charCodeAt(0), 0);
    return { hue: (sum % 12) * 30, size: this.kwargs.size };
  }
}
