/** One way to render a workload. */
export type Render = () => unknown;

/** Each engine's milliseconds for a render, in each round. */
export type Times = Record<string, number[]>;

const WARM_UP = 400;
const TURN = 12;
export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 25);
/** How many fresh processes a comparison is repeated in. */
export const RUNS = Number(process.env.BENCH_RUNS ?? 5);

/** One buffer for all, since allocating one for each render would measure the allocator more than the engines. */
const bytes = Buffer.alloc(2 ** 24);

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}

/** Compares round by round, since a shared machine's speed changes from second to second. */
export function medianRatio(times: readonly number[], others: readonly number[]): number {
  return median(times.map((time, round) => time / others[round]));
}

/** Renders for about `duration` milliseconds, and gives the milliseconds for one render, its encoding included. */
export async function turn(render: Render, duration: number): Promise<number> {
  const start = performance.now();
  let [count, now] = [0, start];
  for (; now - start < duration; now = performance.now(), count++) {
    const html = render();
    // A string built by concatenation is only put together when something reads it, so that must be counted.
    bytes.write(String(html instanceof Promise ? await html : html));
  }
  return (now - start) / count;
}

/** V8 optimises a function after so many calls, which a slow page would not reach in a warm-up of fixed time. */
export async function prime(render: Render): Promise<void> {
  for (let count = 0; count < 150; count++) String(await render());
}

/** Times the engines. They take short turns, so that they share the machine's noise. */
export async function race(
  engines: Record<string, Render>,
  rounds: number = ROUNDS,
  duration: number = TURN,
): Promise<Times> {
  const entries = Object.entries(engines).map(([name, render]) => ({ name, render, times: [] as number[] }));
  for (const { render } of entries) await turn(render, WARM_UP);
  for (let round = 0; round < rounds; round++) {
    // Each starts a round equally often, and follows both of its neighbours.
    const rotated = entries.map((_entry, index) => entries[(index + round) % entries.length]);
    for (const { render, times } of round % 2 ? rotated.reverse() : rotated) times.push(await turn(render, duration));
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, times]));
}

/** The median of some ratios, and their range. */
export function spread(ratios: readonly number[]): string {
  const [middle, low, high] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((n) => n.toFixed(2));
  return `${middle} (${low} to ${high})`;
}

/** A line that says whether the median of some ratios meets its target. */
export function verdict(
  title: string,
  ratios: readonly number[],
  bound: "at most" | "at least",
  target: number,
): string {
  const isMet = bound === "at most" ? median(ratios) <= target : median(ratios) >= target;
  return `  ${isMet ? "met" : "missed"}: ${title} = ${spread(ratios)}, ${bound} ${target.toFixed(2)}`;
}
