import { beforeAll, describe, expect, test } from "vitest";
import { planOfSql } from "@/lib/plan/sql/parse";
import { newTenant, withDatabase } from "@/testing/database";
import { runQuery } from "../run";
import { FUNCTION_GROUPS } from ".";

withDatabase();

let scope;
beforeAll(async () => ({ scope } = await newTenant()));

const NUMBERS = "(values (1, 'b'), (2, 'a'), (2, null), (7, 'a')) t (n, s)";
const T = "timestamp '2026-03-29 10:20:30.456'";
const VTT = "E'WEBVTT\\n\\n00:01:05.000 --> 00:01:07.000\\n<v Lead>Roll back.'";

/** An expression, its type and its value. */
const VALUES = [
  ["1 = 1.0 and 1 <> 2 and 1 < 2 and 2 <= 2 and 'b' > 'a' and 2 >= 3 - 1", "boolean", true],
  ["null is distinct from 1 and 2 between 1 and 2 and 3 in (1, 1 + 2) and 'a' = any(array['a'])", "boolean", true],
  ["1 not in (2, null)", "boolean", null],
  ["not (null is null or null is true) is false", "boolean", true],
  ["2147483647 + 1", "integer", 2147483648],
  ["9223372036854775807 - 1", "integer", "9223372036854775806"],
  ["-7 / 2 * 10 + 7 % 4", "integer", -27],
  ["0.1 + 0.2", "decimal", 0.3],
  ["0.1::double precision + 0.2", "double", 0.30000000000000004],
  ["0.5::float4 * 0.5::float4", "float", 0.25],
  ["0.1::float4 = 0.1", "boolean", false],
  ["'NaN'::float8", "double", "NaN"],
  [`${T} + '1 day'`, "timestamp", "2026-03-30T10:20:30.456Z"],
  [`${T} - '2026-03-29T12:00:00+02:00'`, "interval", "PT20M30.456S"],
  ["date '2026-03-01' - 1", "date", "2026-02-28"],
  ["interval '1' hour * 1.5", "interval", "PT1H30M"],
  ["coalesce(null, nullif(1, 1), greatest(2, 2.5), least(1, 0))", "decimal", 2.5],
  ["case 2 when 1 then 'one' when 2 then 'two' end", "string", "two"],
  ["'a' || 1 || true", "string", "a1true"],
  ["array[1] || array[2.5]", "array<decimal>", [1, 2.5]],
  ["'Abc' like 'A_c' and 'Abc' ilike 'a%' and 'abc' ~ '^a' and 'abc' ~* 'B' and 'a' !~ 'b'", "boolean", true],
  [
    "contains('50% off', '%') and not contains('50 off', '%') and contains_any('abc', array['x', 'bc'])",
    "boolean",
    true,
  ],
  ["starts_with('a_c', 'a_') and ends_with('abc', 'bc') and regexp_like('ABC', 'b', 'i')", "boolean", true],
  ["regexp_extract('took 12 ms', '(\\d+) ms', 1) || regexp_count('aXa', 'a')", "string", "122"],
  ["regexp_match('a=1', '(.)=(.)') || regexp_split_to_array('x  y', ' +')", "array<string>", ["a", "1", "x", "y"]],
  ["regexp_replace('a1b2', '\\d', '#', 'g')", "string", "a#b#"],
  ["concat(lower('A'), upper('b'), null, initcap('c d'), length('é'), octet_length('é'), true)", "string", "aBC D12t"],
  ["concat_ws('|', trim(' a '), ltrim('xb', 'x'), rtrim('c '), left('de', 1), right('de', 1))", "string", "a|b|c|d|e"],
  ["substring('abcd' from 2 for 2) || position('c' in 'abc') || replace('aa', 'a', 'b')", "string", "bc3bb"],
  [
    "split_part('a.b.c', '.', -1) || (string_to_array('x,y', ','))[2] || lpad('1', 2, '0') || rpad('', 1, '!')",
    "string",
    "cy01!",
  ],
  ["reverse(left(md5(''), 4))", "string", "d14d"],
  ["fuzzy_ratio('card', 'cart')", "double", 75],
  [
    "fuzzy_token_sort_ratio('Disk full', 'full, disk') + fuzzy_token_set_ratio('disk full', 'the disk is full')",
    "double",
    200,
  ],
  ["round(2.5) + round(1.255, 2) + abs(-1) + floor(-0.5) + ceil(0.5) + trunc(1.9) + sign(-3.0)", "decimal", 5.26],
  ["sqrt(16) + ln(1) + log(100) + exp(0) + power(2, 3) + 2 ^ 2 + width_bucket(5, 0, 10, 2)", "double", 21],
  ["now() > current_date - 1", "boolean", true],
  [`date_trunc('week', ${T})`, "timestamp", "2026-03-23T00:00:00.000Z"],
  [`date_bin('15 minutes', ${T})`, "timestamp", "2026-03-29T10:15:00.000Z"],
  [`extract(dow from ${T}) + extract(epoch from interval '2 minutes')`, "decimal", 120],
  [`date(${T}) = make_date(2026, 3, 29)`, "boolean", true],
  [
    `to_char(to_timestamp('01/02/2026', 'DD/MM/YYYY'), 'Mon DD') || to_timestamp(60)::date`,
    "string",
    "Feb 011970-01-01",
  ],
  [`to_local(${T}, 'Europe/Berlin')`, "timestamp", "2026-03-29T12:20:30.456Z"],
  [`from_local(${T} at time zone 'Asia/Kolkata', 'Asia/Kolkata')`, "timestamp", "2026-03-29T10:20:30.456Z"],
  ["(array[array[1, 2], array[3]])[2]", "array<integer>", [3]],
  [
    `struct(at => ${T}, big => array[9007199254740993])`,
    "struct<at: timestamp, big: array<integer>>",
    { at: "2026-03-29T10:20:30.456Z", big: ["9007199254740993"] },
  ],
  ["(struct(a => struct(b => 1))).a.b", "integer", 1],
  [`'{"a": [1, {"b": "x"}]}'::json -> 'a' -> 1 ->> 'b'`, "string", "x"],
  [
    `'{"a": 1}'::json ? 'a' and '{"a": 1, "b": 2}'::json @> '{"b": 2}' and json_typeof(to_json(1)) = 'number'`,
    "boolean",
    true,
  ],
  [`json_keys('{"b": 1, "a": 2}') || json_keys('3') || array[json_text('"c"')]`, "array<string>", ["a", "b", "c"]],
  [`jq('{"a": [1, 2]}', '.a[] | {n: (. * 2)}')`, "array<json>", [{ n: 2 }, { n: 4 }]],
  ["jq('1', '$ENV, env')", "array<json>", [{}, {}]],
  [
    "cardinality(array['a']) = 1 and array_contains(array[1, 2], 2) and array_to_string(array[1, 2], '+') = '1+2'",
    "boolean",
    true,
  ],
  [
    "array(select unnest(array[3, 1]) order by 1) || array(select generate_series(5, 6))",
    "array<integer>",
    [1, 3, 5, 6],
  ],
  [
    "extract_template('[db]  order 12 failed: a: b.', '[{_}] order {id} failed: {why}.')",
    "struct<id: string, why: string>",
    { id: "12", why: "a: b" },
  ],
  ["extract_template('something else', 'order {id}') is null", "boolean", true],
  [
    "(heading_chunks(E'# A\\n\\n```\\n# no\\n```\\n\\n## B\\ntext'))[2]",
    "struct<heading: string, headings: array<string>, text: markdown>",
    { heading: "B", headings: ["A", "B"], text: "## B\ntext" },
  ],
  ["(heading_chunks('<h2>Fix</h2><p>Restart</p>'::html))[1].heading", "string", "Fix"],
  ["cardinality(token_chunks(lpad('', 400, 'disk full. '), 32)) between 4 and 8", "boolean", true],
  [
    `transcript_turns(${VTT})`,
    "array<struct<speaker: string, seconds: integer, text: markdown>>",
    [{ speaker: "Lead", seconds: 65, text: "Roll back." }],
  ],
  ["to_markdown('<p>a <b>b</b></p>')", "markdown", "a **b**"],
  [
    `(select array[count(*), count(s), count(distinct n), sum(n), min(n), max(n)] from ${NUMBERS})`,
    "array<integer>",
    [4, 3, 3, 12, 1, 7],
  ],
  [
    `(select array[avg(n), round(stddev(n), 2), round(variance(n), 2)] from ${NUMBERS})`,
    "array<decimal>",
    [3, 2.71, 7.33],
  ],
  [`(select bool_and(n > 1) or not bool_or(n > 6) from ${NUMBERS})`, "boolean", false],
  [
    `(select array[median(n), percentile_cont(n, 0.75), percentile_disc(0.25) within group (order by n desc), mode(n)] from ${NUMBERS})`,
    "array<double>",
    [2, 3.25, 7, 2],
  ],
  [
    `(select string_agg(s, '' order by n desc) || first(s order by n) || last(s order by n) from ${NUMBERS})`,
    "string",
    "aabba",
  ],
  [
    `(select array_agg(n) filter (where s = 'a') from (select * from ${NUMBERS} order by n desc) o)`,
    "array<integer>",
    [7, 2],
  ],
  [
    `array(select concat(row_number() over w, rank() over w, dense_rank() over w, ntile(2) over w) from ${NUMBERS} window w as (order by n) order by 1)`,
    "array<string>",
    ["1111", "2221", "3222", "4432"],
  ],
  [
    `(select max(p + c) from (select percent_rank() over (order by n) p, cume_dist() over (order by n) c from ${NUMBERS}) w)`,
    "double",
    2,
  ],
  [
    `array(select concat(lag(n, 1, 0) over w, lead(n) over w, first_value(n) over w, last_value(n) over w, nth_value(n, 2) over w) from ${NUMBERS} window w as (order by n, s) order by n, s)`,
    "array<string>",
    ["0211", "12122", "27122", "2172"],
  ],
  [
    `array(select sum(n) over (order by n range between 1 preceding and current row) from ${NUMBERS} order by n)`,
    "array<integer>",
    [1, 5, 5, 7],
  ],
];

const CASTS = [
  ["' 12 '::int", "integer", 12],
  ["2.5::int + 2.5::float8::int", "integer", 5],
  ["1.005::numeric(5, 2)", "decimal", 1.01],
  ["'abcd'::varchar(2) || 1.50::text", "string", "ab1.50"],
  ["2::boolean and true::int = 1", "boolean", true],
  [`lower('2026-03-01 10:00+02')::timestamp`, "timestamp", "2026-03-01T08:00:00.000Z"],
  [`${T}::date::timestamp::text`, "string", "2026-03-29 00:00:00"],
  ["lower('# A')::markdown", "markdown", "# a"],
  ["'a/b.md'::document_path::text::transcript", "transcript", "a/b.md"],
  [`('"12"'::json)::int + ('2'::json)::int`, "integer", 14],
  ["array[1, 2]::text || array['3']::int[]::json::text", "string", "[1, 2][3]"],
  [
    `cast_as(lower('{"a": "1", "z": 0}'), 'struct<a: integer, b: array<date>>')`,
    "struct<a: integer, b: array<date>>",
    { a: 1, b: null },
  ],
  ["array[3, 4]::embedding(2, 'tiny')", 'embedding<2, "tiny">', [3, 4]],
  ["similarity('[1, 0]'::embedding(2, 'tiny'), '[0, 1]'::embedding(2, 'tiny'))", "double", 0],
  [
    "array[try_cast('12', 'integer'), try_cast('n/a', 'integer'), try_cast('[]'::json, 'integer')]",
    "array<integer>",
    [12, null, null],
  ],
];

describe.each([
  ["values", VALUES],
  ["casts", CASTS],
])("%s", (_, cases) => {
  test.each(cases)("%s", async (expression, type, value) => {
    const { table_schema, rows } = await runQuery(scope, { sql: `select ${expression} as v` });
    expect([table_schema[0].type, rows[0].v]).toEqual([type, value]);
  });
});

test("every function that needs no model has a case above", async () => {
  const plans = await Promise.all([...VALUES, ...CASTS].map(([expression]) => planOfSql(`select ${expression}`)));
  const called = JSON.stringify(plans);
  const { embeddings: _, models, ...others } = FUNCTION_GROUPS;
  const missing = Object.values(others)
    .flat()
    .filter(({ names }) => !names.some((name) => called.includes(`"call","name":${JSON.stringify(name)}`)));
  expect(missing.map(({ usage }) => usage)).toEqual([]);
});

test.each([
  ["select mesage from events", 'Line 1, column 8: There is no column "mesage". Did you mean "message"?'],
  ["select 'é😀',\n  e.servce from events e", 'Line 2, column 3: There is no column "servce". Did you mean "service"?'],
  ["select x.service from events e", 'There is no table "x"'],
  ["select * from event", 'column 15: There is no table "event". Did you mean "events"?'],
  ["select * from pg_user", 'There is no table "pg_user"'],
  ["select * from pg_catalog.pg_class", "no schemas"],
  ["select * from public.users", "no schemas"],
  ["select pg_sleep(1)", 'There is no function "pg_sleep"'],
  ["select lowr(message) from events", 'Did you mean "lower"?'],
  ["select 'users'::regclass", '"regclass" is no type'],
  ["select current_user", "no such expression"],
  [
    "select 1 from events where severity = 'eror'",
    'column 39: There is no such value as "eror". Did you mean "error"?',
  ],
  ["select (struct(cause => 1)).case_", 'Did you mean "cause"?'],
  ["select to_local(now(), 'Europe/Berln')", 'Did you mean "Europe/Berlin"?'],
  ["select date_trunc('huor', now())", 'Did you mean "hour"?'],
  ["select message * 2 from events", 'column 16: * cannot take "message" (a string) with an integer'],
  ["select 1 from events where issue_id = 'abc'", 'column 39: "abc" is not an integer'],
  ["select 1 from events where timestamp > 'last week'", "is not a timestamp"],
  ["select 1 from events where service", 'must be a boolean, and this is "service" (a string)'],
  ["select lower(issue_id) from events", 'lower needs a string as its argument, and this is "issue_id" (an integer)'],
  ["select lower()", "lower cannot take 0 arguments. Write lower(text)"],
  ["select 1 from events where tags -> 'a' = 'x'", "use ->>"],
  ["select timestamp::int from events", 'no cast from "timestamp" (a timestamp) to an integer'],
  ["select text::html from documents", "no cast from"],
  ["select heading_chunks(path) from documents", 'this is "path" (a document_path)'],
  [
    "select similarity(embedding, '[1, 2]'::embedding(2, 'other')) from issues",
    "Embeddings of different models cannot be compared",
  ],
  ["select embedding = array[1]::embedding(1, 'other') from issues", "Embeddings of different models"],
  ["select embedding::embedding(384, 'other') from issues", "Embed the text again"],
  ["select title, count(*) from issues", 'column 8: The column "title" must be in GROUP BY'],
  ["select distinct service from events order by message", "among the columns of SELECT DISTINCT"],
  ["select 1 from events where count(*) > 1", "Use HAVING"],
  ["select sum(count(*)) from events", "cannot stand inside sum"],
  ["select rank() from events", "rank needs OVER"],
  ["select service from events join issues using (issue_id)", "Write events.service or issues.service"],
  ["select 1 from events, events", "Give one an alias"],
  ["select 1 union select 1, 2", "have 1 and 2"],
  ["select issue_id from issues union select title from issues", "UNION cannot take"],
  ["select (select 1, 2)", "exactly one column"],
  ["select 1 limit -1", "whole number from 0"],
  ["select :who", 'The parameter "who" has no value'],
  ["select jq(tags, '.a | nope') from events", "column 17: The program of jq is wrong: nope/0 is not defined"],
  ["select semantic_classify(message, array['one']) from events", "give at least two"],
  ["select semantic_map(message, service) from events", "must be a fixed value"],
  [`select semantic_extract(message, '{"a": {"type": "integer", "maximun": 1}}') from events`, "maximun"],
  ["select 1 from events where nearest(message, service)", "only be a condition of a join"],
  ["select (select fuzzy_ratio(title, e.message) from issues limit 1) from events e", "Use a join"],
  ["selct 1", "Line 1, column 1: This is not valid SQL"],
  ["select 1; select 2", "One statement"],
  ["delete from events", "Only SELECT"],
  ["with gone as (delete from events returning *) select * from gone", "Only SELECT"],
  ["select * into copy from events", "no SELECT INTO"],
  ["select * from events for update", "no FOR UPDATE"],
  ["-- nothing", "The query is empty"],
  ["select '\0'", "NUL"],
  [`select ${"(".repeat(12_000)}1${")".repeat(12_000)}`, /too deeply/],
  [`select 1${"+1".repeat(9000)}`, /too deeply/],
  [`select a from ${"(select a + a as a from ".repeat(30)}(select 1 as a) t${") t".repeat(30)}`, "queryParts"],
  ["select 1 / 0", "division by zero"],
])("mistake %#", async (sql, message) => {
  const failure = await runQuery(scope, { sql }).catch((error) => error);
  expect([failure.name, failure.status < 500]).toEqual(["AppError", true]);
  expect(failure.message).toMatch(message);
});
