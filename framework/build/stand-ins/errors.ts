import { ComponentError, defineErrors } from "../../errors/error.ts";

const WHERE = "The build sees the config file, the components, and the classes at the top level of a module.";

export const errors = defineErrors({
  not_compiled: (name: string) =>
    `The template "${name}" was not compiled by the build, and this app cannot generate code at run time. Put its text in a file, a static template or the "templates" setting, and keep the settings that it was built with. ${WHERE}`,
  not_built: (what: string) => `The build did not include ${what}. ${WHERE}`,
});

/** Takes the place of a function or a class of ours that the build saw no use of. */
export function leftOut(part: string): () => never {
  return function missingPart() {
    throw new ComponentError(
      "not_built",
      `The build left out ${part}, of which it saw no use. Build with --whole, or give the plugin whole: true.`,
    );
  };
}
