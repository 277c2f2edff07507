import { Component } from "hono-components";
import { z } from "zod";

export class Toast extends Component<typeof Toast.Kwargs> {
  static Kwargs = z.object({ text: z.string(), isError: z.boolean().default(false) });

  getJsData() {
    return { duration: this.kwargs.isError ? 10_000 : 5000 };
  }
}
