// How soon a page with a slow component starts to arrive, and how much memory a long streamed list takes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { median } from "./timing.ts";

const REQUESTS = 9;

async function withServer<T>(use: (origin: string) => Promise<T>): Promise<T> {
  const server = spawn(process.execPath, ["--expose-gc", ".build/streaming-server.js"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  try {
    return await use(String((await once(server.stdout, "data"))[0]).trim());
  } finally {
    server.kill();
  }
}

/** Milliseconds until the first and the last byte of the body. */
async function timed(url: string): Promise<[first: number, last: number]> {
  const start = performance.now();
  let first: number | undefined;
  for await (const _chunk of (await fetch(url)).body as ReadableStream) first ??= performance.now() - start;
  return [first as number, performance.now() - start];
}

export async function streaming(): Promise<void> {
  console.log(`\nstreaming: a page with a component that takes 500 ms, on loopback; the median of ${REQUESTS}`);
  await withServer(async (origin) => {
    for (const kind of ["whole", "streamed"]) {
      const times: [number, number][] = [];
      while (times.length <= REQUESTS) times.push(await timed(`${origin}/${kind}`));
      const [first, last] = [0, 1].map((at) => median(times.slice(1).map((pair) => pair[at])).toFixed(1));
      console.log(`  ${kind.padEnd(10)} first byte after ${first} ms, last after ${last} ms`);
    }
  });
  for (const rows of [1000, 1_000_000]) {
    await withServer(async (origin) => {
      const [, last] = await timed(`${origin}/rows/${rows}`);
      const peak = Number(await (await fetch(`${origin}/peak`)).text()) / 1e6;
      console.log(
        `  ${rows} rows of components: ${last.toFixed(0)} ms, with at most ${peak.toFixed(1)} MB of live heap`,
      );
    });
  }
}
