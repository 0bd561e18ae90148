// Every step and function of the builder, on the real server.
import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { z } from "zod";
import { newShop, numbers } from "@/testing/client";
import { withDatabase } from "@/testing/database";
import { times } from "@/testing/events";
import { askedIn, eachRow, jsonReply } from "@/testing/explore-model";
import { withStandIn } from "@/testing/gateway";
import * as b from ".";
import { col, count, fromRows, lit, semantic, table } from ".";

withDatabase();
const { model, alias, configure } = await withStandIn();

let client;
beforeAll(async () => {
  ({ client } = await newShop());
});

const rowsOf = async (frame) => (await client.run(frame)).rows.map(Object.values);

describe("expressions", () => {
  const row = fromRows(
    { text: "string", n: "integer", x: "double", none: "integer", at: "timestamp", list: "array<string>", doc: "json" },
    [
      {
        text: "Card 42 declined",
        n: 7,
        x: 2.25,
        at: new Date("2026-03-04T10:37:00Z"),
        list: ["a", "b"],
        doc: { a: [1, "two"] },
      },
    ],
  );
  const [text, n, none, at, doc] = ["text", "n", "none", "at", "doc"].map((name) => col(name));
  const markdown = lit("# One\n\nFirst.\n\n# Two\n\nSecond.", "markdown");
  const CASES = [
    [
      [
        lit("a\\").like("a\\\\"),
        lit("a\\").like(lit("a").append("\\")),
        lit("a%").ilike(b.lower(lit("A\\%"))),
        lit("ab").like(b.lower(lit("a\\%"))),
      ],
      [true, true, true, false],
    ],
    [
      [b.octetLength(lit("é")), b.regexpMatch("text", "(\\d)(\\d)"), b.regexpCount("text", "\\d")],
      [2, ["4", "2"], 2],
    ],
    [
      [b.trunc("x"), b.sign("n"), b.widthBucket("n", 0, 10, 5), b.generateSeries(n, 7)],
      [2, 1, 4, 7],
    ],
    [
      [b.date("at"), b.makeDate(2026, 3, n)],
      ["2026-03-04", "2026-03-07"],
    ],
    [
      [
        b.jsonTypeof("doc"),
        b.jsonText(b.toJson("text")),
        b.jsonKeys("doc"),
        b.jsonHasKey("doc", "a"),
        b.jsonContains("doc", { a: [1] }),
      ],
      ["object", "Card 42 declined", ["a"], true, true],
    ],
    [
      [n.eq(7), n.ne(7), n.lt(7), n.le(7), n.gt(7), n.ge(7), n.between(1, 7)],
      [true, false, false, true, false, true, true],
    ],
    [
      [n.isIn([1, 7]), n.isIn([]), n.eqAny([7, n]), n.isIn(numbers(1, 2))],
      [true, false, true, false],
    ],
    [
      [none.isNull(), none.isNotNull(), none.isDistinctFrom(1), none.eq(1).isTrue(), n.eq(1).isFalse()],
      [true, false, true, false, true],
    ],
    [
      [n.eq(7).and(false), n.eq(1).or(true), n.eq(1).not(), b.and(), b.or(), b.not(b.or(n.eq(1), n.eq(2), n.eq(7)))],
      [false, true, true, true, false, false],
    ],
    [
      [n.add(1), n.sub(1), n.mul(1.5), n.div(2), n.mod(4), n.pow(2), n.neg(), n.add(2n ** 60n)],
      [8, 6, 10.5, 3, 3, 49, -7, "1152921504606846983"],
    ],
    [
      [n.cast("string"), text.tryCast("integer"), b.when(n.lt(5), "few").when(n.lt(9), "some").otherwise("many")],
      ["7", null, "some"],
    ],
    [
      [
        text.contains("42"),
        text.containsAny(["x", "Card"]),
        text.containsAny([]),
        text.startsWith("Card"),
        text.endsWith("Card"),
      ],
      [true, true, false, true, false],
    ],
    [
      [text.like("card%"), text.ilike("card%"), text.matches("^card"), text.matches("^card", { ignoreCase: true })],
      [false, true, false, true],
    ],
    [
      [b.lower("text"), b.upper("text"), b.initcap("text"), b.length("text")],
      ["card 42 declined", "CARD 42 DECLINED", "Card 42 Declined", 16],
    ],
    [
      [
        b.trim(lit(" a ")),
        b.ltrim(lit("xax"), "x"),
        b.rtrim(lit("xax"), "x"),
        b.lpad(lit("7"), 3, "0"),
        b.rpad(lit("7"), 2),
      ],
      ["a", "ax", "xa", "007", "7 "],
    ],
    [
      [
        b.left("text", 4),
        b.right("text", 3),
        b.substring("text", 6, 2),
        b.splitPart("text", " ", 2),
        b.strpos("text", "42"),
      ],
      ["Card", "ned", "42", "42", 6],
    ],
    [
      [b.replace("text", " ", ""), b.reverse(lit("ab")), b.left(b.md5(lit("a")), 6), b.stringToArray(lit("a,b"), ",")],
      ["Card42declined", "ba", "0cc175", ["a", "b"]],
    ],
    [
      [b.concat("n", "=", n), b.concatWs("-", "a", none, n), lit("a").append("b")],
      ["n=7", "a-7", "ab"],
    ],
    [
      [
        b.regexpLike("text", "\\d"),
        b.regexpExtract("text", "(\\d)(\\d)", 2),
        b.regexpReplace("text", "\\d", "#", "g"),
        b.regexpSplitToArray("text", " \\d+ "),
      ],
      [true, "2", "Card ## declined", ["Card", "declined"]],
    ],
    [
      [
        b.fuzzyRatio(lit("abcd"), "abcx"),
        b.fuzzyTokenSortRatio(lit("a b"), "b a"),
        b.fuzzyTokenSetRatio(lit("a b"), "b a a"),
      ],
      [75, 100, 100],
    ],
    [
      [b.extractTemplate("text", "Card {number} {what}"), b.struct({ n, unit: "ms" }).field("unit")],
      [{ number: "42", what: "declined" }, "ms"],
    ],
    [
      [b.coalesce(none, 1), b.nullif("n", 7), b.greatest(n, 9), b.least(n, 9)],
      [1, null, 9, 7],
    ],
    [
      [b.abs(n.neg()), b.round("x"), b.round(lit(1.25), 1), b.floor("x"), b.ceil("x"), b.sqrt("x")],
      [7, 2, 1.3, 2, 3, 1.5],
    ],
    [
      [b.ln(lit(1)), b.log(lit(100)), b.exp(lit(0)), b.power("n", 2), b.call("abs", -1)],
      [0, 2, 1, 49, 1],
    ],
    [
      [b.dateTrunc("at", "day"), b.dateBin("at", "15 minutes"), at.add(b.interval("1 day"))],
      ["2026-03-04T00:00Z", "2026-03-04T10:30Z", "2026-03-05T10:37Z"].map((time) => new Date(time)),
    ],
    [
      [b.toLocal("at", "Asia/Tokyo"), b.fromLocal("at", "Asia/Tokyo"), b.toTimestamp(lit(60))],
      ["2026-03-04T19:37Z", "2026-03-04T01:37Z", 60_000].map((time) => new Date(time)),
    ],
    [
      [b.extract("at", "hour"), b.toChar("at", "YYYY"), at.gt(new Date(0)), b.now().cast("date").eq(b.currentDate())],
      [10, "2026", true, true],
    ],
    [
      [
        col("list").item(2),
        b.cardinality("list"),
        b.arrayContains("list", "a"),
        b.arrayToString("list", "+"),
        b.array(n, 1),
      ],
      ["b", 2, true, "a+b", [7, 1]],
    ],
    [
      [doc.get("a"), doc.item("a").getText(1), b.jq("doc", ".a[]"), b.toJson("list"), doc.eq({ a: [1, "two"] })],
      [[1, "two"], "two", [1, "two"], ["a", "b"], true],
    ],
    [
      [
        b.cardinality(b.headingChunks(markdown)),
        b.cardinality(b.tokenChunks("text", 100)),
        b.trim(b.toMarkdown(lit("<h1>Hi</h1>", "html")), "\n"),
      ],
      [2, 1, "# Hi"],
    ],
    [[b.cardinality(b.transcriptTurns(lit("Ada: Hello.\nBen: Goodbye.", "transcript")))], [2]],
  ];
  const named = (exprs) => exprs.map((expr, index) => expr.alias(`c${index}`));

  test.each(CASES.map(([exprs, expected]) => ({ exprs, expected })))("give $expected", async ({ exprs, expected }) => {
    expect(await rowsOf(row.select(...named(exprs)))).toEqual([expected]);
  });

  test("aggregates", async () => {
    const cases = [
      [count(), 5],
      [count("n"), 4],
      [count("n").distinct(), 3],
      [count().filter(n.gt(1)).filter(n.lt(7)), 2],
      [b.sum("n"), 12],
      [b.avg("n"), 3],
      [b.min("n"), 1],
      [b.max("n"), 7],
      [b.round(b.variance("n")), 7],
      [b.round(b.stddev("n")), 3],
      [b.boolAnd(n.gt(1)), false],
      [b.boolOr(n.gt(1)), true],
      [b.median("n"), 2],
      [b.mode("n"), 2],
      [b.percentileCont("n", 0.75), 3.25],
      [b.percentileDisc("n", 0.75), 2],
      [b.first("n").orderBy("n"), 1],
      [b.last("n").orderBy(n.asc({ nulls: "first" })), 7],
      [b.stringAgg(n.cast("string"), "+").orderBy(n.desc()), "7+2+2+1"],
      [b.arrayAgg("n").orderBy("n"), [1, 2, 2, 7, null]],
    ];
    const frame = numbers(2, 7, null, 1, 2).agg(...named(cases.map(([expr]) => expr)));
    expect(await rowsOf(frame)).toEqual([cases.map(([, expected]) => expected)]);
  });

  test("windows", async () => {
    const over = (windowed, frame?) => windowed.over({ orderBy: "n", frame });
    const whole = { unit: "rows", start: "unbounded", end: "unbounded" };
    const cases = [
      [over(b.rowNumber()), 4],
      [over(b.rank()), 4],
      [over(b.denseRank()), 3],
      [over(b.percentRank()), 0.75],
      [over(b.cumeDist()), 0.8],
      [over(b.ntile(2)), 2],
      [over(b.lag("n")), 2],
      [over(b.lead("n", 2, 0)), 0],
      [over(b.firstValue("n")), 1],
      [over(b.lastValue("n"), whole), 9],
      [over(b.nthValue("n", 2)), 2],
      [over(b.sum("n"), { unit: "rows", start: -1, end: 0 }), 9],
      [over(count(), { unit: "range", start: { preceding: lit(5) }, end: { following: lit(1) } }), 3],
      [count().over({ partitionBy: n.mod(2) }), 3],
    ];
    const frame = numbers(2, 7, 9, 1, 2).select("n", ...named(cases.map(([expr]) => expr)));
    expect(await rowsOf(frame.filter(n.eq(7)))).toEqual([[7, ...cases.map(([, expected]) => expected)]]);
  });
});

describe("steps", () => {
  const n = col("n");
  const events = table("events").select("event_id", "service");
  const pairs = fromRows({ n: "integer", word: "string" }, [
    { n: 1, word: "one" },
    { n: 3, word: "three" },
  ]);
  const lists = fromRows({ n: "integer", list: "array<string>" }, [
    { n: 1, list: ["a", "b"] },
    { n: 2, list: [] },
  ]);

  test.each(
    Object.entries({
      group: [
        table("events").filter(col("severity").eq("error")).groupBy("service").agg(count()).sort("service"),
        [
          ["jobs", 1],
          ["shop", 2],
        ],
      ],
      having: [
        events.groupBy(b.upper("service").alias("s")).having(count().gt(1)).having(count().lt(9)).agg(),
        [["SHOP"]],
      ],
      columns: [
        pairs
          .withColumn("n", n.mul(2))
          .withColumn("x", lit(0))
          .rename("word", "w")
          .drop("x")
          .select(b.all(), col("w").alias("v")),
        [
          [2, "one", "one"],
          [6, "three", "three"],
        ],
      ],
      "sort and limit": [
        numbers(1, null, 3, 2)
          .sort(n.desc({ nulls: "last" }))
          .offset(1)
          .limit(2),
        [[2], [1]],
      ],
      distinct: [numbers(2, 1, 2).distinct().sort("n"), [[1], [2]]],
      distinctOn: [
        events.distinctOn("service", col("event_id").desc()),
        [
          ["e3", "jobs"],
          ["e2", "shop"],
        ],
      ],
      "join by name": [
        numbers(1, 2).join(pairs, "n", { how: "full" }).sort("n"),
        [
          [1, "one"],
          [2, null],
          [3, "three"],
        ],
      ],
      "join on": [
        table("events")
          .join(table("issues").alias("i"), col("issue_id", "events").eq(col("issue_id", "i")))
          .select(col("service", "i"))
          .sort("service"),
        [["jobs"], ["shop"], ["shop"]],
      ],
      lateral: [
        numbers(2)
          .alias("a")
          .crossJoin(pairs.filter(n.gt(col("n", "a"))).alias("p"), { lateral: true })
          .select(b.all({ table: "p" })),
        [[3, "three"]],
      ],
      union: [
        pairs.union(pairs.select("word", "n").limit(1), { all: true, byName: true }).select("n").sort("n"),
        [[1], [1], [3]],
      ],
      "intersect and except": [
        numbers(1, 2, 3)
          .intersect(numbers(2, 3, 4))
          .except(numbers(3)),
        [[2]],
      ],
      explode: [
        lists.explode("list", { position: "place", keepEmpty: true }).sort("n", "place"),
        [
          [1, "a", 1],
          [1, "b", 2],
          [2, null, null],
        ],
      ],
      unnest: [
        numbers(1)
          .select(b.struct({ a: n, b: "x" }).alias("s"))
          .unnest("s"),
        [[1, "x"]],
      ],
      subqueries: [
        numbers(1, 2)
          .alias("a")
          .filter(pairs.filter(n.eq(col("n", "a"))).exists())
          .select(
            pairs.agg(b.max("n")).asValue().alias("most"),
            pairs.sort("n").select("word").asArray().alias("words"),
          ),
        [[3, ["one", "three"]]],
      ],
      with: [
        table("big")
          .union(table("big"), { all: true })
          .with("big", numbers(1, 5).filter(n.gt(2))),
        [[5], [5]],
      ],
    }),
  )("%s", async (_, [frame, expected]) => expect(await rowsOf(frame)).toEqual(expected));

  test("parameters keep their types, in SQL too", async () => {
    const params = { since: new Date("2026-03-03T00:00Z") };
    const late = table("events")
      .filter(col("timestamp").ge(b.param("since")))
      .select("timestamp");
    const expected = [{ timestamp: new Date("2026-03-03T10:00Z") }];
    expect((await client.from(late).collect({ params })).rows).toEqual(expected);
    expect((await client.sql("SELECT timestamp FROM events WHERE timestamp >= :since", params)).rows).toEqual(expected);
  });

  test("a result is whole unless a limit was asked for, or else an error", async () => {
    const many = client.from(numbers(...times(1500, (index) => index)));
    expect((await many.collect()).rows).toHaveLength(1500);
    expect(await many.collect({ limit: 2 })).toMatchObject({ returned_result_count: 2, total_result_count: 1500 });
    const tooMany = many.crossJoin(numbers(...times(67, (index) => index)).rename("n", "m")).select("m");
    await expect(tooMany.collect()).rejects.toMatchObject({ code: "too_large" });
  });
});

describe("semantic operators", () => {
  const texts = (name, ...values) =>
    fromRows(
      { [name]: "string" },
      values.map((value) => ({ [name]: value })),
    );
  const faults = texts("fault", "The card was declined", "The disk is full").sort("fault");
  const guides = texts("guide", "Freeing storage space", "Refused payments");
  const pairs = [
    ["The card was declined", "Refused payments"],
    ["The disk is full", "Freeing storage space"],
  ];
  beforeEach(() => void configure({ aliases: { main: alias() } }));

  test("with the local model", async () => {
    const near = semantic.similarity(semantic.embed("fault"), semantic.embed(lit("no space left on the drive")));
    expect(await rowsOf(faults.sort(near.desc()).limit(1))).toEqual([["The disk is full"]]);
    expect(await rowsOf(faults.nearestJoin(guides, { left: "fault", right: "guide" }).sort("fault"))).toEqual(pairs);
    const clusters = [semantic.clusterLabel("fault", 2), semantic.clusterNumber("fault", 2)];
    expect(
      await rowsOf(faults.agg(...clusters.map((each, index) => count(each).distinct().alias(`c${index}`)))),
    ).toEqual([[2, 2]]);
  });

  const cause = z.object({ part: z.enum(["card", "disk"]), retries: z.int().min(0).max(3).nullable() });
  test.each([
    ["map", semantic.map("fault", "Name the part"), "card", "disk"],
    ["classify", semantic.classify("fault", ["card", "disk"], { instruction: "Name the part" }), "card", "disk"],
    ["classify, described", semantic.classify("fault", { card: "Name the part", disk: "Storage" }), "card", "disk"],
    ["predicate", semantic.predicate("fault", "Name the part"), true, false],
    [
      "extract",
      semantic.extract("fault", cause, { instruction: "Name the part" }),
      { part: "card", retries: 1 },
      { part: "disk", retries: null },
    ],
  ])("%s", async (_, expr, ofCard, ofDisk) => {
    model.reply = eachRow((row) => (row.includes("card") ? ofCard : ofDisk));
    expect(await rowsOf(faults.select(expr))).toEqual([[ofCard], [ofDisk]]);
    expect(askedIn(model.requests[0]).task).toContain("Name the part");
  });

  test("reduce, in order", async () => {
    model.reply = (body) => jsonReply({ text: askedIn(body).data.join("; ") });
    const summary = semantic.reduce("fault", "Sum it up").orderBy(col("fault").desc());
    expect(await rowsOf(faults.agg(summary))).toEqual([["The disk is full; The card was declined"]]);
  });

  test("a join by a statement asks only about its candidates", async () => {
    model.reply = eachRow(() => true);
    const joined = faults.semanticJoin(guides, { left: "fault", right: "guide", statement: "It helps", candidates: 1 });
    expect(await rowsOf(joined.sort("fault"))).toEqual(pairs);
  });
});
