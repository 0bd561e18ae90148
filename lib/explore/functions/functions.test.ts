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
  [`from_local(to_local(${T}, 'Asia/Kolkata'), 'Asia/Kolkata')`, "timestamp", "2026-03-29T10:20:30.456Z"],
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
    `(select array[count(*), count(s), count(distinct n), sum(n)::int, min(n), max(n)] from ${NUMBERS})`,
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
    `array(select (sum(n) over (order by n range between 1 preceding and current row))::int from ${NUMBERS} order by n)`,
    "array<integer>",
    [1, 5, 5, 7],
  ],
  [`(select sum(n) / count(*) from ${NUMBERS} where n < 7)`, "decimal", 1.6666666666666667],
  [
    `(select array[stddev_pop(1), var_pop(n), corr(n, n), regr_slope(2 * n, n), count(distinct (n, s))] from ${NUMBERS})`,
    "array<double>",
    [0, 5.5, 1, 2, 4],
  ],
  [
    `(select jsonb_agg(n order by n) || jsonb_build_array(json_object_agg(n, true), any_value(0)) from ${NUMBERS})`,
    "json",
    [1, 2, 2, 7, { 1: true, 2: true, 7: true }, 0],
  ],
  [`json_build_object('a', array[1]) || '{"b": 2}'`, "json", { a: [1], b: 2 }],
  [`concat('{"a": [5]}'::json #>> '{a,0}', '{"a": [5]}'::json #> array['a'], jsonb_pretty('1'))`, "string", "5[5]1"],
  [`array(select x.value ->> 'a' || (x ->> 'a') from jsonb_array_elements('[{"a": 1}]') x)`, "array<string>", ["11"]],
  [
    `array(select value from jsonb_array_elements_text('["a"]') union all select jsonb_object_keys('{"b": 1}'))`,
    "array<string>",
    ["a", "b"],
  ],
  [
    `array(select key || v from jsonb_each('{"a": 1}'), jsonb_each_text('{"b": "c"}') e (k, v))`,
    "array<string>",
    ["ac"],
  ],
  [`(select to_json(t) from ${NUMBERS} where n = 1)`, "json", { n: 1, s: "b" }],
  [
    "array_append(array_remove((array[1, 2, 3, 4])[2:3], 3), array_position('{a,\"b c\"}', 'b c')) || array_length(array[1], 1)",
    "array<integer>",
    [2, 2, 1],
  ],
  ["array[1, 2] @> array[2] and array[2] <@ array[2.0] and array['a'] && '{a,b}'", "boolean", true],
  ["'q' = any((struct(tags => array[lower('Q')])).tags)", "boolean", true],
  [
    "'Abc' ilike any (array['x%', 'a%']) and 3 > all (array[1, 2]) and 'abc' similar to '%(b|d)%' and '5%' like '5!%' escape '!'",
    "boolean",
    true,
  ],
  [
    "array(select m[1] from regexp_matches('a1b2', '(\\d)', 'g') m union all select regexp_split_to_table('x y', ' ') union all select string_to_table('z', ','))",
    "array<string>",
    ["1", "2", "x", "y", "z"],
  ],
  ["format('%s%s', repeat(chr(97), 2), translate(regexp_substr('xb', 'b'), 'b', 'c'))", "string", "aac"],
  ["mod(7, 4) + log(2, 8) + trunc(1.29, 1)", "decimal", 7.2],
  [
    "(select count(distinct r) = 4 and bool_and(r = r and r < 1) from (select random() r from generate_series(1, 4)) s)",
    "boolean",
    true,
  ],
  [
    `justify_interval(age(${T}, to_date('2026-01-29', 'YYYY-MM-DD')) + make_interval(hours => 24) - interval '10 hrs')`,
    "interval",
    "P2M1DT20M30.456S",
  ],
  [`date_trunc('day', ${T}, 'Europe/Berlin')`, "timestamp", "2026-03-28T23:00:00.000Z"],
  ["current_date - 'yesterday'::date", "integer", 1],
  ["(now() at time zone 'Asia/Kolkata') - now()", "interval", "PT5H30M"],
  ["'error'::severity > lower('WARN')", "boolean", true],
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
  [`cast_as('{"a": "1", "z": 0}', 'struct<a: integer>')`, "struct<a: integer>", { a: 1 }],
  [`'{"n": 9007199254740993}'::jsonb ->> 'n' || ('null'::jsonb is null)`, "string", "9007199254740993false"],
  ["array[true]::int[]", "array<integer>", [1]],
  ["array[3, 4]::embedding(2, 'tiny')", 'embedding<2, "tiny">', [3, 4]],
  ["similarity('[1, 0]'::embedding(2, 'tiny'), '[0, 1]'::embedding(2, 'tiny'))", "double", 0],
  [
    "array[try_cast('12', 'integer'), try_cast('n/a', 'integer'), try_cast('[]'::json, 'integer')]",
    "array<integer>",
    [12, null, null],
  ],
];

/** Where a lazy column or a moved step could change the answer. Each is what PostgreSQL gives. */
const QUERIES = [
  [
    `select row_number() over (order by n) from (select n, row_number() over (order by n) r from ${NUMBERS}) s where r > 2`,
    [1, 2],
  ],
  [`select count(*) over () from (select n, count(*) over () from ${NUMBERS}) s where n > 2`, [1]],
  ["select generate_series(1, 2) from (select generate_series(1, 2)) s order by 1", [1, 1, 2, 2]],
  [`select cardinality(array_agg(n) over ()) from (select n from ${NUMBERS} order by n) s`, [4, 4, 4, 4]],
  [`select row_number() over () from (select * from ${NUMBERS} order by n) o group by s order by 1`, [1, 2, 3]],
  [
    `with c as (select n from ${NUMBERS} order by n desc) select (select n from c limit 1) + (select count(*) from c)`,
    [11],
  ],
  [`select (with c as (select t.n as y) select (select y from c)) from ${NUMBERS} order by 1`, [1, 2, 2, 7]],
  [
    `select case when m like '{%' then jq(m::json, '.a') end from (values ('{"a": 1}'), ('no')) v (m) order by m`,
    [null, [1]],
  ],
  [`select count(*) from ${NUMBERS} join (select 1 as one, y from (values ('a')) u (y)) b on nearest(s, y, 1)`, [3]],
  [
    `select count(*) from (values ('null'::json), (null)) a (j) left join (values ('x')) b (y) on fuzzy_ratio(coalesce(j::text, ''), y) >= 0`,
    [2],
  ],
  [
    `select case when n <> 1 then case when 6 / (n - 1) > 1 then fuzzy_ratio(s, s) end end from ${NUMBERS}`,
    [null, 100, null, null],
  ],
  [
    `select count(*) from ${NUMBERS} join (values (1)) u on case when n <> 1 then fuzzy_ratio((6 / (n - 1))::text, '6') end = 100`,
    [2],
  ],
  [
    `select n from (select * from (select *, case when n > 1 then fuzzy_ratio(s, s) end r from ${NUMBERS}) a
      where similarity(s, 'a') + r > 0) b where r > 0 order by n`,
    [2, 7],
  ],
  [`select any_value(nullif(n, 1)) from ${NUMBERS} where n < 7`, [2]],
  ["select jsonb_array_length(j) from (values ('[1]'::json), ('{}'), (null)) t (j)", [1, 0, null]],
  ["select jsonb_array_length('[1, 2]'), width_bucket(0.29, 0, 1, 100)", [2, 30]],
  [`select count(u) from ${NUMBERS} left join (values (2, 'x')) u (k, v) on k = n`, [2]],
  ["select to_json(t), e from (values (1)) t (n), jsonb_array_elements('[2]') e", [{ n: 1 }, 2]],
  ["select max(timestamp) at time zone 'Asia/Tokyo' from events", [null]],
  ["select i.title from issues i join events e using (issue_id) group by i.issue_id", []],
];

test.each(QUERIES)("%s", async (sql, cells) => {
  expect((await runQuery(scope, { sql })).rows.flatMap(Object.values)).toEqual(cells);
});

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
  ["select * from public.users", 'There is no table "users"'],
  ["select id from issues", 'Did you mean "issue_id"?'],
  [
    "select x at time zone 'Asia/Tokyo' from (select timestamp at time zone 'UTC' x from events group by 1) s",
    "could mean either way",
  ],
  ["select timestamp::date::timestamp at time zone 'Asia/Tokyo' from events", "could mean either way"],
  ["select ifnull(1, 2)", "Use coalesce"],
  ["select now() at time zone 'UTC' at time zone 'Europe/Berlin'", "could mean either way"],
  ["select 1 from events where service in :list", "write = ANY(:name)"],
  [
    "select 1 from issues a join issues b on case when true then nearest(a.title, b.title) end",
    "only be a condition of a join",
  ],
  ["select 1 from issues where cluster_number(title, 2) = 1", "cannot stand in a filter"],
  [
    "select 1 from issues i left join lateral (select i.title as y) s on fuzzy_ratio(y, 'a') > 50",
    "needs an inner join",
  ],
  [`select 1 from ${"(select *, *, *, * from ".repeat(12)}issues${") t".repeat(12)}`, "columnsPerTable"],
  [
    `select ${"a + 0, ".repeat(190)} 1 from ${"(select a + a as a from ".repeat(12)}(select 1 as a) t${") t".repeat(12)}`,
    "queryParts",
  ],
  ["select pg_sleep(1)", 'There is no function "pg_sleep"'],
  ["select lowr(message) from events", 'Did you mean "lower"?'],
  ["select 'users'::regclass", '"regclass" is no type'],
  ["select current_user", "no such expression"],
  ["select 1 from events where severity = 'eror'", 'column 39: "eror" is not one of info, warn, error'],
  ["select (struct(cause => 1)).couse", 'Did you mean "cause"?'],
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
  ["select to_char(1.5, '9.9.9')", "multiple decimal points"],
  ["select 1 / 0", "division by zero"],
])("mistake %#", async (sql, message) => {
  const failure = await runQuery(scope, { sql }).catch((error) => error);
  expect([failure.name, failure.status < 500]).toEqual(["AppError", true]);
  expect(failure.message).toMatch(message);
});
