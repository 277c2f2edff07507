import { errors } from "../../errors/template.ts";
import { isNumeric } from "../values/compare.ts";
import { isText } from "../values/values.ts";
import type { TagDefinition } from "./custom.ts";

const USAGE = "{% widthratio value maximum width %}";

export const widthratioTag: TagDefinition = {
  render({ args }) {
    if (args.length !== 3) throw errors.tag_usage("widthratio", "needs three values", USAGE);
    const [value, maximum, width] = args.map(toNumber) as [number, number, number];
    if (Number.isNaN(width) && args[2] !== undefined)
      throw errors.tag_usage("widthratio", "needs a number as its width", USAGE);
    if (maximum === 0 && !Number.isNaN(value)) return 0;
    const ratio = (value / maximum) * Math.trunc(width);
    // A half rounds to the even side, as in Python.
    const rounded = Math.abs(ratio % 1) === 0.5 ? 2 * Math.round(ratio / 2) : Math.round(ratio);
    return Number.isFinite(rounded) ? rounded + 0 : "";
  },
};

function toNumber(value: unknown): number {
  return isNumeric(value) || (isText(value) && String(value).trim() !== "") ? Number(value) : Number.NaN;
}
