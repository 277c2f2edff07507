// `npm run test:install`: follows docs/getting-started.md and docs/deploying.md from a fresh clone.
// It needs the npm registry and bash.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, expect as expectPage } from "@playwright/test";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { findChromium } from "../e2e/harness/chromium.ts";
import { entryPoints, read, root, temporaryFolder, typeErrors, writeFiles } from "./checkout.ts";
import { codeBlocks } from "./markdown.ts";

const HONO = process.env.HONO_VERSION ?? "4";
const blocks = ["getting-started", "deploying"].flatMap((page) => codeBlocks(read(`docs/${page}.md`)));
const scratch = temporaryFolder();
const clone = join(scratch, "hono-components");
const tarballApp = join(scratch, "my-app");
let browser: Browser;

/** A user's shell: the Node under test, but none of the checkout's commands, nor the npm that started us. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:NODE_ENV|NODE_PATH|npm_config_(?:call|package|local_prefix))$/.test(name),
    ),
  ),
  PATH: [
    join(process.execPath, ".."),
    ...(process.env.PATH ?? "").split(":").filter((path) => !path.startsWith(root)),
  ].join(":"),
  PORT: "0",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
};

const shell = (cwd: string, script: string, ...args: string[]): string =>
  execFileSync("bash", ["-ec", script, "bash", ...args], { cwd, env, encoding: "utf8", stdio: "pipe" });

function commands(section: string, index = 0): string {
  const block = blocks.filter((block) => block.section === section && block.language === "sh")[index];
  if (!block) throw new Error(`The manual has no such commands under "${section}".`);
  return block.code;
}

/** A repository of the files as they are now, so that changes not yet committed are tested too. */
function makeClone(): void {
  for (const path of shell(root, "git ls-files -z --cached --others --exclude-standard").split("\0")) {
    if (!path || !existsSync(join(root, path))) continue;
    mkdirSync(join(clone, path, ".."), { recursive: true });
    copyFileSync(join(root, path), join(clone, path));
  }
  shell(clone, "git init -q; git add -A; git -c user.name=test -c user.email=test@example.com commit -qm test");
}

/** Takes the app that `init` wrote to the end of the page. */
function completeApp(folder: string): void {
  const files = blocks.filter(({ section }) => section !== "Vite");
  writeFiles(folder, Object.fromEntries(files.flatMap(({ file, code }) => (file ? [[file, code]] : []))));
  shell(folder, `npm install hono@${HONO}`);
}

/** Starts the server, and gives the address that it prints. */
async function start(cwd: string, script: string): Promise<string> {
  const server = spawn("bash", ["-ec", script], { cwd, env, detached: true, stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(async () => {
    if (server.exitCode !== null || !server.pid) return;
    // The whole group, since the shell and npx stand between us and the server.
    process.kill(-server.pid);
    await once(server, "exit");
  });
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\/\/localhost:\d+/.exec(line)?.[0];
    if (address) return address;
  }
  throw new Error("The server ended without printing its address.");
}

async function expectWorkingButton(address: string): Promise<void> {
  const page = await browser.newPage();
  const problems: string[] = [];
  const assets: string[] = [];
  page.on("pageerror", (error) => problems.push(String(error)));
  page.on("response", (response) => {
    if (!response.ok() && !response.url().endsWith("/favicon.ico"))
      problems.push(`${response.status()} ${response.url()}`);
    if (response.url().includes("/components/cache/likes_")) assets.push(response.request().resourceType());
  });
  await page.goto(address);
  for (const [count, text] of ["0 likes", "1 like", "2 likes"].entries()) {
    const button = page.getByRole("button");
    if (count > 0) await button.click();
    await expectPage(button).toHaveText(text, { timeout: 30_000 });
    await expectPage(button).toHaveCSS("font-weight", "600");
    await expectPage(page).toHaveTitle(`Likes: ${count}`);
  }
  await page.close();
  expect(problems).toEqual([]);
  expect(assets.sort()).toEqual(["script", "stylesheet"]);
}

beforeAll(async () => {
  makeClone();
  browser = await chromium.launch({ executablePath: findChromium() });
});

afterAll(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

describe(`from a tarball, on Node ${process.versions.node} with Hono ${HONO}`, () => {
  let installLog: string;

  beforeAll(() => {
    installLog = shell(scratch, `exec 2>&1; export npm_config_loglevel=notice\n${commands("Create the app")}`);
    completeApp(tarballApp);
  });

  test("npm has no warning about the package", () => {
    expect(installLog).toMatch(/added \d+ package/);
    expect(installLog).not.toMatch(/warn.*hono-components/);
  });

  test("the app has the versions under test", () => {
    const hono = JSON.parse(readFileSync(join(tarballApp, "node_modules/hono/package.json"), "utf8"));
    expect([shell(tarballApp, "node --version").trim(), hono.version.split(".")[0]]).toEqual([process.version, HONO]);
  });

  test.each(["Run it", "With tsx"])("the app works: %s", async (section) => {
    await expectWorkingButton(await start(tarballApp, commands(section)));
  });

  test("the app passes its checks", () => {
    expect(shell(tarballApp, commands("Check it"))).toMatch(/likes.*\/components\/ext\/view\//);
  });

  test("the compiled app works with only what the page says to ship", async () => {
    shell(tarballApp, commands("Compiled"));
    const server = join(scratch, "server");
    for (const name of ["dist", "package.json", "package-lock.json", "hono-components-0.1.0.tgz"]) {
      cpSync(join(tarballApp, name), join(server, name), { recursive: true });
    }
    expect(readFileSync(join(server, "package-lock.json"), "utf8")).not.toContain("my-app/");
    shell(server, "npm ci --omit=dev --ignore-scripts");
    await expectWorkingButton(await start(server, commands("Compiled", 1)));
  });

  test("every entry point loads, also for a tool that sets our source condition", () => {
    const script = entryPoints.map(({ name }) => `import "${name}";`).join("");
    const load = "node --conditions=hono-components-source --input-type=module -e \"$1 console.log('loaded')\"";
    expect(shell(tarballApp, load, script)).toBe("loaded\n");
  });

  describe.each(["5.9", "7"])("on TypeScript %s", (version) => {
    const tools = join(scratch, `typescript-${version}`);

    beforeAll(() => {
      writeFiles(tools, { "package.json": "{}" });
      shell(tools, `npm install typescript@${version}`);
      // The plugin's types name Vite's, which its users have.
      shell(tarballApp, "npm install --no-save --ignore-scripts vite");
    });

    test.each([
      [
        "the settings of tsc --init",
        "--declaration --exactOptionalPropertyTypes --noUncheckedIndexedAccess --verbatimModuleSyntax",
      ],
      [
        "a bundler's, with our source condition",
        "--module preserve --customConditions hono-components-source --skipLibCheck",
      ],
    ])("the published types hold under %s", (_, flags) => {
      writeFiles(tarballApp, {
        "types/usage.ts": read("checks/fixtures/usage.ts"),
        "types/entries.ts": entryPoints
          .map(({ name }, index) => `export * as entry${index} from "${name}";`)
          .join("\n"),
        "types/tsconfig.json": JSON.stringify({
          extends: "../tsconfig.json",
          compilerOptions: { skipLibCheck: false, skipDefaultLibCheck: true },
          include: [".", "../components", "../app"],
        }),
      });
      const errors = typeErrors(tarballApp, join(tools, "node_modules/typescript"), [
        "-p",
        "types",
        ...flags.split(" "),
      ]);
      expect(errors.filter((error) => !/^node_modules\/(?!hono-components\/)/.test(error))).toEqual([]);
    });
  });
});

test(`from a git URL, on Node ${process.versions.node} with Hono ${HONO}, the app works`, async () => {
  const app = join(scratch, "from-git");
  writeFiles(app, { "package.json": "{}" });
  const install = commands("In an app that you have");
  shell(app, install.replace("file:///path/to/hono-components", pathToFileURL(clone).href));
  shell(app, "npx hono-components init");
  completeApp(app);
  await expectWorkingButton(await start(app, commands("Run it")));
  expect(shell(app, "npx hono-components list")).toContain("likes");
});
