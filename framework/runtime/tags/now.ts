import { errors } from "../../errors/template.ts";
import { formatDate } from "../filters/date-format.ts";
import type { TagDefinition } from "./custom.ts";

export const nowTag: TagDefinition = {
  render({ args, timeZone, position }) {
    if (args.length !== 1) throw errors.tag_usage("now", "needs one format", '{% now "Y-m-d" %}');
    return formatDate(new Date(), String(args[0]), timeZone, position.frame.locale.formats);
  },
};
