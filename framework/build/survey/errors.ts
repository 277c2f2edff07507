import { defineErrors } from "../../errors/error.ts";
import { didYouMean } from "../../errors/suggest.ts";

export const errors = defineErrors({
  unknown_target: (target: string, known: readonly string[]) =>
    `Unknown target "${target}"; use one of ${known.join(", ")}.${didYouMean(target, known)}`,
  build_failed: (problems: readonly string[]) => `Nothing was built.\n\n${problems.join("\n\n")}`,
  app_ended: (status: number | null) =>
    `The app ended its process, with status ${status}, while the build was loading it. Keep its components and its settings in modules that start nothing.`,
  not_a_build: (folder: string) => `${folder} has no assets folder, so it is not an earlier build to keep.`,
  in_the_way: (file: string) =>
    `Nothing was written, because the build would replace ${file}, which is part of the app. Choose another --out.`,
});
