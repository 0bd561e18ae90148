import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { cellText } from "@/lib/plan/text";
import { valueSchema } from "@/lib/plan/types";
import { doubleQuoted, formatCount, oneLine, shorten } from "@/lib/text";
import { describeTables } from "./catalog/describe";
import { runQuery } from "./run";

/** Each column is a statement of its own, and none of them should be a long one. */
const SAMPLE = 10_000;
const COMMONEST = 5;
const SHOWN_CHARACTERS = 80;
/** The tables that grow without end are sampled from their latest rows. */
const TIMES = new Map(Object.entries({ events: "timestamp", model_calls: "started_at", tool_calls: "started_at" }));

const brief = (value: z.infer<typeof valueSchema>) =>
  value === null ? null : shorten(oneLine(cellText(value)), SHOWN_CHARACTERS);

const figuresSchema = z.object({
  rows: z.int(),
  nulls: z.int(),
  distinct_values: z.int(),
  min: valueSchema,
  max: valueSchema,
  commonest: z.array(z.object({ value: valueSchema, rows: z.int() })),
});

function profileSql(table: string, { name, type }: { name: string; type: string }): string {
  const isText = /^(?:string|markdown|html|transcript|document_path)$/.test(type);
  const hasRange = !/^(?:array|struct|embedding|json|boolean)/.test(type);
  const isShown = !type.startsWith("embedding");
  const cut = (value: string) => (isText ? `left(${value}, ${2 * SHOWN_CHARACTERS})` : value);
  const time = TIMES.get(table);
  return `with "the values" as (
      select value, count(*) as rows
      from (select ${doubleQuoted(name)} as value from ${doubleQuoted(table)} ${time ? `order by ${time} desc` : ""} limit ${SAMPLE}) sample group by value)
    select coalesce(sum(rows), 0) as rows, coalesce(sum(rows) filter (where value is null), 0) as nulls, count(value) as distinct_values,
      ${hasRange ? cut("min(value)") : "null"} as min, ${hasRange ? cut("max(value)") : "null"} as max,
      array(select struct(value => ${cut("value")}, rows => rows) from "the values" where value is not null and ${isShown}
        order by rows desc, value limit ${COMMONEST}) as commonest
    from "the values"`;
}

/** For each column: its nulls, distinct values, range and commonest values. */
export async function profileTable(scope: Scope, name: string) {
  const [table] = await describeTables(scope, name);
  const columns = [];
  for (const column of table?.columns ?? []) {
    const { rows } = await runQuery(scope, { sql: profileSql(name, column) });
    const { min, max, commonest, ...counts } = figuresSchema.parse(rows[0]);
    const listed = commonest.map(({ value, rows }) => `${brief(value)} (${formatCount(rows)})`).join("; ");
    columns.push({
      column: column.name,
      type: column.type,
      ...counts,
      min: brief(min),
      max: brief(max),
      commonest: listed || null,
    });
  }
  const isSampled = columns[0]?.rows === SAMPLE;
  return {
    columns,
    note: isSampled
      ? `These figures are of the ${TIMES.has(name) ? "latest" : "first"} ${formatCount(SAMPLE)} rows.`
      : undefined,
  };
}
