import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { loadDemo } from "@/lib/demo/load";
import { packageRoot } from "@/lib/paths";
import { EXAMPLES } from "@/lib/plan/examples";
import { PLAIN_KINDS } from "@/lib/plan/types";
import { settle, withDatabase } from "@/testing/database";
import { anyAnswer } from "@/testing/explore-model";
import { withStandIn } from "@/testing/gateway";
import { newDesk } from "@/testing/tools";
import { BUILT_IN_NAMES } from "./catalog/built-in";
import { FUNCTION_LIST } from "./functions";

withDatabase();
const { model, alias, configure } = await withStandIn();

const manual = readFileSync(join(packageRoot, "docs", "explore.md"), "utf8");
const blocksOf = (language) =>
  [...manual.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)\n\`\`\`$`, "gm"))].map(([, code]) => code);

let desk;
beforeAll(async () => {
  desk = await newDesk();
  await loadDemo(desk.scope);
  await settle(desk.scope);
});
beforeEach(() => {
  configure({ aliases: { main: alias() } });
  model.reply = anyAnswer;
});

test("the manual lists every table, type, function and operator as the product describes it", () => {
  const rows = manual.replace(/\\(?=[|<*_])/g, "").replace(/ +/g, " ");
  expect(FUNCTION_LIST.filter(({ usage, description }) => !rows.includes(`| \`${usage}\` | ${description} |`))).toEqual(
    [],
  );
  expect([...BUILT_IN_NAMES, ...PLAIN_KINDS].filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  expect(blocksOf("sql").length).toBeGreaterThan(4);
});

test.each(blocksOf("sql"))("the manual's query %# runs on the demo", async (sql) => {
  const [, mistake] = /\n-- (Line .*)$/.exec(sql) ?? [];
  if (mistake) return expect(await desk.refusal("run_sql", { sql })).toBe(`400 ${mistake}`);
  const { rows, steps } = await desk.table("run_sql", { sql });
  expect([rows.length > 0, steps.filter(({ failed }) => failed > 0)]).toEqual([true, []]);
});

test("the manual's tool can be saved and called", async () => {
  await desk.rows("save_tool", JSON.parse(blocksOf("json")[0]));
  expect(await desk.rows("events_by_severity", { severity: "warn", limit: 500 })).toHaveLength(20);
});

test.each(EXAMPLES)("the page's example $title fills every column on the demo", async ({ sql, needsModel = false }) => {
  const { rows, table_schema } = await desk.table("run_sql", { sql });
  expect(table_schema.filter(({ name }) => !rows.some((row) => row[name] !== null))).toEqual([]);
  expect(model.requests.length > 0).toBe(needsModel);
});
