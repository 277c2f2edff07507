import { type Command, Option } from "commander";
import { type ProjectOptions, projectCommand } from "./project.ts";

export function addLsp(program: Command): void {
  projectCommand(program, "lsp", "run the language server, for an editor")
    .option("--stdio", "speak over stdin and stdout, which is the only way")
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .addOption(new Option("--engine").hideHelp())
    .action(async ({ engine, config }: ProjectOptions & { engine?: boolean }) => {
      const options = config === undefined ? {} : { config };
      if (engine) return (await import("./lsp-engine.ts")).runEngine(options);
      const [{ Server }, { EngineProcess }] = await Promise.all([
        import("../lsp/server.ts"),
        import("./lsp-process.ts"),
      ]);
      new Server(process.stdin, process.stdout, (root) => new EngineProcess(root, options), process.exit);
    });
}
