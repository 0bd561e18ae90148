import { expect, test } from "vitest";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { getRules } from "@/lib/queries/get-rules";
import { newTenant, withDatabase } from "@/testing/database";
import { saveRules } from "./rules";

withDatabase();

const templates = ["{service} ~ {level} ~ {message}"];
const line = Buffer.from("till ~ warn ~ drawer open\n");

test("saved rules apply to what arrives next, in that project alone", async () => {
  const [{ scope }, other] = [await newTenant(), await newTenant()];
  expect(await receiveLogs(scope, line)).toMatchObject({ parsed: 0 });
  await saveRules(scope, { templates });
  expect(await receiveLogs(scope, line)).toMatchObject({ parsed: 1 });
  expect(await receiveLogs(other.scope, line)).toMatchObject({ parsed: 0 });
});

test("wrong rules, or a scope without the admin right, change nothing", async () => {
  const { scope } = await newTenant();
  await saveRules(scope, { templates });
  await expect(saveRules(scope, { templates: ["{level}"] })).rejects.toThrow("templates.0: needs {message}");
  await expect(saveRules(scope, { redaction: { expressions: ["\0"] } })).rejects.toThrow("matches empty text");
  await expect(saveRules({ ...scope, rights: ["read", "ingest"] }, {})).rejects.toMatchObject({ code: "forbidden" });
  expect(await getRules(scope)).toMatchObject({ templates });
});
