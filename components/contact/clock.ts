import { Component } from "hono-components";
import { z } from "zod";

const FORMAT = { weekday: "long", hour: "2-digit", minute: "2-digit" } as const;

/** An island: the server prints the time, and the script that keeps it running loads once it is in view. */
export class Clock extends Component<typeof Clock.Kwargs> {
  static Kwargs = z.object({ timeZone: z.string() });
  static loadJs = "visible" as const;
  static template = "<span>{{ now }}</span>";
  static js = `
    $onComponent((format, { els: [clock] }) => {
      const timer = setInterval(() => (clock.textContent = new Date().toLocaleString("en-GB", format)), 1000);
      return () => clearInterval(timer);
    });`;

  getTemplateData() {
    return { now: new Date().toLocaleString("en-GB", this.getJsData()) };
  }

  getJsData() {
    return { ...FORMAT, timeZone: this.kwargs.timeZone };
  }
}
