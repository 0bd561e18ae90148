import { expect, test, vi } from "vitest";
import { runtime } from "@/lib/runtime/current";
import { newTenant, send, settle, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull } from "@/testing/events";
import { drawMap } from "./map";

withDatabase();

const ALL = { limit: 100 };
const CALLERS = ["checkout", "nightly", "upload", "refund", "export"];
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const typeOf = ({ title }) => title.split(":")[0];
const positions = ({ issues }) => Object.fromEntries(issues.map(({ id, x, y }) => [id, [x, y]]));

async function projectWith(...events) {
  const { scope } = await newTenant();
  await send(scope, ...events);
  await settle(scope);
  return scope;
}

test("like issues lie nearer than unlike ones, and the layout is made once", async () => {
  const scope = await projectWith(
    ...CALLERS.flatMap((caller) => [declined(caller), diskFull(caller), badNumber(caller)]),
  );
  const layOut = vi.spyOn(runtime().mapThread, "layOut");
  const [map, meanwhile] = await Promise.all([drawMap(scope, ALL), drawMap(scope, ALL)]);
  expect(map.issues).toHaveLength(15);
  for (const issue of map.issues) {
    const nearest = map.issues.toSorted((a, b) => apart(issue, a) - apart(issue, b)).slice(0, 5);
    expect(nearest.map(typeOf)).toEqual(Array(5).fill(typeOf(issue)));
  }
  expect([meanwhile, await drawMap(scope, ALL)]).toEqual([map, map]);
  expect(layOut).toHaveBeenCalledOnce();

  await send(scope, diskFull("backup"));
  expect(await drawMap(scope, ALL)).toMatchObject({ total: 16, waiting: 1, issues: { length: 15 } });
  await settle(scope);
  const { issues } = await drawMap(scope, ALL);
  const newcomer = issues.pop();
  expect(Math.max(...issues.map((issue, index) => apart(issue, map.issues[index])))).toBeLessThan(1);
  expect(typeOf(issues.sort((a, b) => apart(newcomer, a) - apart(newcomer, b))[0])).toBe("OSError");
});

test("filters and the limit take dots away without moving the others", async () => {
  const old = { timestamp: Date.now() / 1000 - 7200 };
  const scope = await projectWith(
    declined("a", old),
    declined("a"),
    diskFull("a", old),
    badNumber("a", { level: "warning" }),
  );
  const whole = await drawMap(scope, ALL);
  for (const [filter, counts, total] of [
    [{ severityFloor: "error" }, { CardDeclined: 2, OSError: 1 }, 2],
    [{ since: new Date(Date.now() - 3_600_000) }, { CardDeclined: 1, NumberFormatException: 1 }, 2],
    [{ limit: 1 }, { CardDeclined: 2 }, 3],
  ]) {
    const map = await drawMap(scope, { ...ALL, ...filter });
    expect(Object.fromEntries(map.issues.map((issue) => [typeOf(issue), issue.count]))).toEqual(counts);
    expect(map).toMatchObject({ total, bounds: whole.bounds });
    expect(positions(whole)).toMatchObject(positions(map));
  }
});

test("a project without issues has an empty map, whatever other projects hold", async () => {
  await projectWith(declined());
  const { scope } = await newTenant();
  expect(await drawMap(scope, ALL)).toMatchObject({ issues: [], total: 0, waiting: 0 });
  await expect(drawMap({ ...scope, rights: ["ingest"] }, ALL)).rejects.toThrow('"read"');
});
