import { describe as group, expect, test } from "vitest";
import { readFlatRecord } from "@/lib/formats/flat";
import { parseStack } from "@/lib/formats/stacks/parse";
import { readWebhookEvent } from "@/lib/formats/record";
import { fingerprintOf, printFingerprint } from "./fingerprint";
import { meaningOf, meaningOfQuery } from "./meaning";
import { describe } from "./title";

const frame = (name, rest = {}) => ({ function: name, filename: `/srv/shop/${name}.py`, lineno: 10, ...rest });
const library = frame("dispatch", { filename: "/venv/site-packages/flask/app.py" });

function report({
  type = "KeyError",
  value = "order 17 is gone",
  frames = [frame("main"), frame("lookup")],
  causes = [],
  ...rest
} = {}) {
  const exception = [...causes, { type, value, stacktrace: { frames } }];
  return readWebhookEvent(JSON.stringify({ event_id: "a", exception, ...rest }));
}
const hashOf = (changes) => fingerprintOf(report(changes)).hash;

test("a fingerprint is printed by its parts", () => {
  const printed = (changes) => printFingerprint(fingerprintOf(report(changes)).parts);
  expect(printed({ tags: { service: "cart" }, fingerprint: ["{{default}}", "eu"] })).toMatch(
    /^cart \| KeyError \| lookup.py#lookup \| order <num> is gone \| stack \w{12} \| custom {{ default }}, eu$/,
  );
  expect(printed({ fingerprint: ["carts"] })).toBe("custom carts");
});

group("one problem has one fingerprint", () => {
  test.each(
    Object.entries({
      "other values": { value: "order 90210 is gone" },
      "moved lines": { frames: [frame("main", { lineno: 3 }), frame("lookup", { lineno: 99 })] },
      "another machine's path": { frames: [frame("main", { filename: "D:\\r2\\shop\\main.py" }), frame("lookup")] },
      "a deeper recursion": { frames: [frame("main"), frame("lookup"), frame("lookup"), frame("lookup")] },
      "more library frames": { frames: [library, frame("main"), library, frame("lookup")] },
      "the type's package": { type: "builtins.KeyError" },
      "another level and release": { level: "warning", release: "2" },
    }),
  )("despite %s", (_, changes) => {
    expect(hashOf(changes)).toBe(hashOf({}));
  });
});

group("different problems have different ones", () => {
  test.each(
    Object.entries({
      type: { type: "ValueError" },
      wording: { value: "order 17 is locked" },
      culprit: { frames: [frame("main"), frame("save")] },
      caller: { frames: [frame("cron"), frame("lookup")] },
      "file of the same name": { frames: [frame("main"), frame("lookup", { filename: "/srv/users/lookup.py" })] },
      service: { tags: { service: "cart" } },
      cause: { causes: [{ type: "OSError" }] },
    }),
  )("by %s", (_, changes) => {
    expect(hashOf(changes)).not.toBe(hashOf({}));
  });
});

test("a release's numbered folder is no difference", () => {
  const inRelease = (release) => hashOf({ frames: [frame("main", { filename: `/srv/releases/${release}/main.py` })] });
  expect(inRelease("20260301")).toBe(inRelease("v2.1-a9f3"));
});

test("a stack that no parser reads still counts, without its numbers", () => {
  const stack = (name, line) => `** (KeyError) key not found\n    (shop 0.1.0) lib/shop.ex:${line}: Shop.${name}/1`;
  const elixir = (...args) =>
    fingerprintOf(readFlatRecord({ error_type: "KeyError", error_message: "no key", stack_trace: stack(...args) }))
      .hash;
  expect(parseStack(stack("save", 12))).toBeUndefined();
  expect(elixir("save", 12)).toBe(elixir("save", 99));
  expect(elixir("save", 12)).not.toBe(elixir("load", 12));
});

test.each([
  [{}, "KeyError: order <num> is gone"],
  [{ type: "java.lang.NullPointerException", value: "" }, "NullPointerException in lookup (lookup.py)"],
  [{ type: "IOException", value: "IOException in Disk.read" }, "IOException in Disk.read"],
  [{ type: "", value: "just words" }, "just words"],
  [{ type: "", value: "", frames: [] }, "Error without a message"],
  [
    { type: "JobFailedError", value: "Job failed", causes: [{ type: "OSError", value: "disk full" }] },
    "OSError: disk full (raised as JobFailedError)",
  ],
  [
    { causes: [{ type: "OSError", value: "disk full" }] },
    "OSError: disk full (raised as KeyError: order <num> is gone)",
  ],
  [
    {
      type: "RuntimeException",
      value: "java.io.IOException: closed",
      causes: [{ type: "IOException", value: "closed" }],
    },
    "IOException: closed (raised as RuntimeException)",
  ],
  [
    { type: "SIGABRT", value: "", frames: [{ function: "cart_total" }, { function: "abort" }] },
    "SIGABRT in cart_total",
  ],
])("%j has the title %j", (changes, title) => {
  expect(describe(report(changes)).title).toBe(title);
});

test("the embedded text has the type, the message and ten frames: the one that threw, then the application's", () => {
  const own = [..."abcdefghijkl"].map((letter) => ({ function: letter.repeat(3) }));
  expect(meaningOf(report({ type: "NumberFormatException", frames: [library, ...own, library, library] }))).toBe(
    "Number Format Exception order is gone. dispatch app lll kkk jjj iii hhh ggg fff eee ddd",
  );
});

test("a pasted stack is searched for in the same terms as the error that it came from", () => {
  const pasted =
    'Traceback (most recent call last):\n  File "main.py", line 1, in main\n  File "lookup.py", line 2, in lookup\nKeyError: order 5 is gone';
  expect(meaningOfQuery(pasted)).toBe(meaningOf(report()));
});
