// The process in which a build loads the app. It is apart, so that what the app starts or changes ends with it.
import { type SurveyOrder, survey } from "../build/survey/survey.ts";
import { ComponentError, messageOf } from "../errors/error.ts";
import { loadConfig } from "./project.ts";

const order: SurveyOrder = JSON.parse(process.argv[2] as string);
const reply = await survey(order, () => loadConfig(order.config ? { config: order.config } : {})).then(
  (result) => ({ result }),
  (error: unknown) => ({
    failure: {
      code: error instanceof ComponentError ? error.code : "build_failed",
      message: messageOf(error),
      stack: Object(Object(error).cause ?? error).stack,
    },
  }),
);
process.send?.(reply, () => process.exit());
