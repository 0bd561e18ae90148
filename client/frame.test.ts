import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { FUNCTIONS } from "@/lib/explore/functions";
import { planSchema } from "@/lib/plan/schema";
import { clientTypes, TYPES_FILE } from "@/scripts/client-types";
import { col, connect, count, fromRows, lit, semantic, sum, table, when } from ".";
import * as aggregates from "./aggregates";
import { Expr } from "./expr";
import * as functions from "./functions";

const column = (name) => ({ kind: "column", name });
const value = (value, type?) => ({ kind: "value", value, type });
const call = (name, ...args) => ({ kind: "call", name, args });
const planned = (expr) => table("t").withColumn("x", expr).toJSON().steps[0].value;

test("client/api.ts has the server's routes and types: if not, run `npm run client-types`", async () => {
  expect(readFileSync(TYPES_FILE, "utf8")).toBe(await clientTypes());
});

test("a frame is a plan that the server's schema takes", () => {
  const frame = table("events").filter(col("severity").eq("error")).groupBy("service").agg(count());
  expect(planSchema.parse(JSON.parse(JSON.stringify(frame)))).toEqual({
    from: { table: "events" },
    steps: [
      { step: "filter", where: call("=", column("severity"), value("error")) },
      { step: "select", columns: [{ value: column("service") }, { value: call("count") }], group_by: [value(1)] },
    ],
  });
  expect(table("events").agg(count()).toJSON().steps[0].group_by).toEqual([]);
});

test("the builder has every function of the server's, and calls no other", () => {
  const x = col("x");
  const made = [
    ...[functions, aggregates, semantic]
      .flatMap(Object.values)
      .flatMap((make) => (make.toString().startsWith("class") ? [] : make(x, x, {}))),
    ...Object.getOwnPropertyNames(Expr.prototype).flatMap((name) => (name === "constructor" ? [] : x[name]([x], {}))),
    x.matches("x", { ignoreCase: true }),
    table("t").nearestJoin(table("u"), { left: x, right: x }).semanticJoin(table("u"), { left: x, right: x }),
  ];
  const called = [...JSON.stringify(made).matchAll(/"kind":"call","name":"(.+?)"/g)].map(([, name]) => name);
  expect(called.filter((name) => !FUNCTIONS.has(name))).toEqual([]);
  const lacking = [...new Set(FUNCTIONS.values())].filter(({ names }) => !names.some((name) => called.includes(name)));
  // SQL's other ways to write what the builder has. `call` reaches them too.
  expect(lacking.map(({ names }) => names[0])).toEqual(
    `cast_as regexp_matches regexp_substr regexp_split_to_table string_to_table similar_to_escape like_escape make_interval timezone
    array_length <@ unnest #> #>> jsonb_build_object jsonb_build_array jsonb_array_elements jsonb_array_elements_text jsonb_object_keys <=>`.split(
      /\s+/,
    ),
  );
});

test("building sends nothing, calls nothing and checks nothing", () => {
  const fetch = vi.fn();
  const fill = vi.fn();
  const frame = connect({ url: "http://localhost", fetch }).table("no such table");
  frame.withAsyncColumn("x", fill, { type: "string" }).join(frame, "nothing").sort("nothing").limit(-1);
  expect(fetch).not.toHaveBeenCalled();
  expect(fill).not.toHaveBeenCalled();
});

test("no step, and no later change to an argument or to its JSON, alters a frame", () => {
  const [labels, tags, keys, rows] = [["a"], { a: [1] }, ["n"], [{ n: 1 }]];
  const [total, choice] = [sum("n"), when(col("n").gt(1), "many")];
  const groups = fromRows({ n: "integer" }, rows).join(table("t"), keys).groupBy("n");
  const make = () => groups.agg(total, choice);
  const frame = make().select(semantic.classify("n", labels), lit(tags), col("n").isIn(labels));
  const before = JSON.stringify([frame, make()]);

  frame.filter(col("n").eq(1)).limit(1);
  frame.with("other", table("t"));
  groups.having(total.gt(1));
  total.distinct().filter("n").orderBy("n").over();
  choice.when("n", "one").otherwise("none");
  for (const list of [labels, tags.a, keys, rows]) list.length = 0;
  frame.toJSON().steps[0].using.pop();

  expect(JSON.stringify([frame, make()])).toBe(before);
});

test.each([
  ["text", value("text")],
  [1.5, value(1.5)],
  [null, value(null)],
  [NaN, value("NaN", "double")],
  [2n ** 60n, value("1152921504606846976", "integer")],
  [new Date(0), value("1970-01-01T00:00:00.000Z", "timestamp")],
  [{ kind: "column", name: "a" }, value({ kind: "column", name: "a" }, "json")],
  [["a", col("b")], call("array", value("a"), column("b"))],
])("as an operand, %o is a value", (operand, expected) => {
  expect(planned(col("a").eq(operand))).toEqual(call("=", column("a"), expected));
});

test("extract takes a JSON Schema, or a schema that can be made one", () => {
  const schema = z.object({ cause: z.enum(["bank", "us"]), retries: z.int().min(0).max(9) });
  const written = JSON.parse(JSON.stringify(z.toJSONSchema(schema)));
  for (const given of [schema, written])
    expect(planned(semantic.extract("message", given, { batchSize: 5 }))).toEqual({
      ...call("semantic_extract", column("message"), value(written)),
      named: { batch_size: value(5) },
    });
});

test("a frame with an asynchronous column anywhere in it has no JSON", () => {
  const filled = table("t").withAsyncColumn("owner", () => "Ada", { type: "string" });
  for (const frame of [filled, table("u").union(filled), table("u").filter(filled.exists())])
    expect(() => frame.toJSON()).toThrow(/"owner" is filled by a function in this process/);
});

test("a frame that has no server says how to give it one", async () => {
  await expect(table("events").collect()).rejects.toThrow(/client\.table\(\)/);
});
