import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { times } from "@/testing/events";
import { fillColumn } from "./fill";

const filled = (rows, fill, options = {}, running = {}) =>
  fillColumn(
    { name: "x", type: "integer", fill, ...options },
    times(rows, (n) => ({ n })),
    running,
  );
const never = () => new Promise(() => {});

test("works on as many rows at once as it may, and keeps their order", async () => {
  let [now, most] = [0, 0];
  async function double({ n }) {
    most = Math.max(most, ++now);
    await sleep(n % 4);
    now--;
    return n * 2;
  }
  const onProgress = vi.fn();
  expect(await filled(30, double, { concurrency: 3 }, { onProgress })).toEqual(times(30, (n) => ({ value: n * 2 })));
  expect(most).toBe(3);
  expect(onProgress).toHaveBeenLastCalledWith({ step: "x", done: 30, total: 30 });
});

test("an attempt ends at its timeout, whether or not the function heeds its signal", async () => {
  const signals = [];
  const fill = ({ n }, { signal }) => (n === 1 ? signals.push(signal) && never() : n);
  expect(await filled(3, fill, { timeoutMs: 20, retries: 1, retryDelayMs: 1, concurrency: 1 })).toEqual([
    { value: 0 },
    { value: null, reason: "It took longer than 20 ms." },
    { value: 2 },
  ]);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
});

test("retries whatever is thrown, as often as it may", async () => {
  const attempts = [0, 0, 0, 0];
  function fill({ n }) {
    if (++attempts[n] <= n) throw attempts[n] === 1 ? new TypeError("fetch failed oddly") : `attempt ${attempts[n]}`;
    return n;
  }
  const cells = await filled(4, fill, { retries: 2, retryDelayMs: 1 });
  expect(cells).toEqual([{ value: 0 }, { value: 1 }, { value: 2 }, { value: null, reason: "attempt 3" }]);
  expect(attempts).toEqual([1, 2, 3, 3]);
});

test.each([
  ["integer", 2n ** 60n, "1152921504606846976", 1.5],
  ["double", NaN, "NaN", "much"],
  ["string", undefined, null, 7],
  ["boolean", false, false, "no"],
  ["timestamp", new Date(0), "1970-01-01T00:00:00.000Z", "soon"],
  ["array<integer>", [1, null], [1, null], ["one"]],
  ["struct<n: integer>", { n: 1 }, { n: 1 }, [1]],
])("a value that is no %s fails its own row", async (type, good, spelled, bad) => {
  expect(await filled(2, ({ n }) => [good, bad][n], { type })).toEqual([
    { value: spelled },
    { value: null, reason: `${JSON.stringify(bad)} is not of type ${type}.` },
  ]);
});

test("the caller's signal stops the rows in hand and starts no more", async () => {
  const stop = new AbortController();
  const signals = [];
  function fill(_, { signal }) {
    if (signals.push(signal) === 2) stop.abort(new Error("enough"));
    return never();
  }
  await expect(filled(50, fill, { concurrency: 2, retries: 5 }, { signal: stop.signal })).rejects.toThrow("enough");
  await sleep(5);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
});

test("a setting that makes no sense fails the query, and not each row", async () => {
  await expect(filled(1, () => 1, { retries: -1 })).rejects.toThrow(/retries/);
  await expect(filled(1, () => 1, { concurrency: 0 })).rejects.toThrow(/concurrency/);
});
