import { Component, pgettext } from "hono-components";
import { z } from "zod";

const FORMAT = { weekday: "long", hour: "2-digit", minute: "2-digit" } as const;

/** An island: the server prints the time, and the script that keeps it running loads once it is in view. */
export class Clock extends Component<typeof Clock.Kwargs> {
  static Kwargs = z.object({ timeZone: z.string() });
  static loadJs = "visible" as const;
  static template = "<span>{{ now }}</span>";
  static js = `
    $onComponent(({ locale, ...format }, { els: [clock] }) => {
      const timer = setInterval(() => (clock.textContent = new Date().toLocaleString(locale, format)), 1000);
      return () => clearInterval(timer);
    });`;

  getTemplateData() {
    const { locale, ...format } = this.getJsData();
    return { now: new Date().toLocaleString(locale, format) };
  }

  getJsData() {
    return { ...FORMAT, locale: pgettext("the locale of clocks", "en-GB"), timeZone: this.kwargs.timeZone };
  }
}
