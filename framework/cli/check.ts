import type { Command } from "commander";
import { type CheckResult, check, type Finding } from "../check/check.ts";
import { DEFINED_IN_CODE } from "../check/errors.ts";
import { EXIT, print, printJson, shown } from "./output.ts";
import { loadProject, type ProjectOptions, projectCommand, withProject } from "./project.ts";

interface Options extends ProjectOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly types?: boolean;
}

export function addCheck(program: Command): void {
  projectCommand(program, "check", "read every template without rendering it, and report what is wrong")
    .option("--json", "print JSON")
    .option("--types", "also check the templates' types, with the app's TypeScript")
    .option("--strict", "exit with 1 on warnings too; with --types, warn of what has no type")
    .action((options: Options) =>
      withProject(
        async () => {
          const project = await loadProject(options);
          return {
            ...project,
            session: options.types ? await (await import("./typescript.ts")).startSession(project) : undefined,
          };
        },
        async ({ registry, configFile, session }) => {
          const types = session && (await import("../types/findings.ts")).checkTypes(session, options.strict ?? false);
          const result = await check(registry, configFile ? [configFile] : [], types);
          session?.close();
          const { findings } = result;
          if (options.json) printJson(findings);
          else printReport(result);
          if (!configFile && findings.some(({ code }) => DEFINED_IN_CODE.includes(code)))
            console.error("If the app adds filters, tags or settings in code, do that in components.config.ts.");
          return findings.some(({ severity }) => severity === "error" || options.strict) ? EXIT.failed : EXIT.ok;
        },
      ),
    );
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function printReport({ findings, components, templates }: CheckResult): void {
  for (const { file, line, column, severity, message, code, frame } of findings) {
    print(`${shown(file)}:${line}:${column}: ${severity}: ${message} [${code}]\n${frame && `\n${frame}\n`}`);
  }
  const totals = (["error", "warning"] satisfies Finding["severity"][]).flatMap((kind) => {
    const { length } = findings.filter(({ severity }) => severity === kind);
    return length > 0 ? counted(length, kind) : [];
  });
  const checked = `${counted(components, "component")} and ${counted(templates, "template")}`;
  print(`Checked ${checked}: ${totals.join(", ") || "no problems"}.`);
}
