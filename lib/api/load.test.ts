import { expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { hold, whileIdle, withinCapacity } from "./load";

function run(work) {
  const request = new Request("http://localhost");
  return withinCapacity(request, async () => work(request));
}

test.for([
  ["requests", LIMITS.requestsInProgress, 0],
  ["bytes", 1, LIMITS.bytesInProgress],
])("a process that is full of %s answers 503, until they end", async ([, count, bytes]) => {
  const { promise, resolve } = Promise.withResolvers();
  const running = Array.from({ length: count }, () => run((request) => (hold(request, bytes), promise)));
  const another = () => run((request) => (hold(request, 1), "taken"));
  await expect(another()).rejects.toMatchObject({ status: 503 });
  resolve();
  await Promise.all(running);
  expect(await another()).toBe("taken");
});

test("requests that wait for slow senders shut out nobody", async () => {
  const { promise, resolve } = Promise.withResolvers();
  const slow = Array.from({ length: LIMITS.requestsInProgress }, () => run((request) => whileIdle(request, promise)));
  expect(await run(() => "taken")).toBe("taken");
  resolve();
  await Promise.all(slow);
});
