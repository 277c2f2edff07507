import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { ComponentError } from "../errors/error.ts";
import { DIST } from "./survey/app-code.ts";
import { errors } from "./survey/errors.ts";
import type { Survey, SurveyOrder } from "./survey/survey.ts";

interface Reply {
  readonly result?: Survey;
  readonly failure?: { readonly code: string; readonly message: string; readonly stack: string | undefined };
}

/** Surveys the app in the folder `root`. What it writes to stderr, such as warnings about CSS, is passed on. */
export async function askSurvey(root: string, order: SurveyOrder): Promise<Survey> {
  const child = fork(join(DIST, "cli/survey-process.js"), [JSON.stringify(order)], {
    cwd: root,
    env: { ...process.env, NODE_ENV: "production" },
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  let reply: Reply = {};
  child.on("message", (message: Reply) => {
    reply = { ...reply, ...message };
  });
  const [status] = await once(child, "close");
  const { result, failure } = reply;
  if (result) return result;
  if (!failure) throw errors.app_ended(status);
  const cause = Object.assign(new Error(failure.message), { stack: failure.stack });
  throw new ComponentError(failure.code, failure.message, { cause });
}
