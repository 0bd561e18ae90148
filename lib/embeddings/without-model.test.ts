import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { embedWaiting } from "@/lib/pipeline/embed";
import { readSettings } from "@/lib/settings";
import { newTenant, withDatabase } from "@/testing/database";
import { declined, diskFull } from "@/testing/events";
import { rest } from "@/testing/rest";
import { scratchFolder } from "@/testing/scratch";
import { MODEL_NAME, MODEL_WEIGHTS } from "./model";

const modelDir = scratchFolder();
withDatabase({ SENTRYLENS_MODEL_DIR: modelDir });

test("ingest, issues and keyword search work until the model is supplied in a folder", async () => {
  const { scope, token } = await newTenant();
  const call = async (path, body) => (await rest(path, token, body)).body;
  const first = await call("/webhooks/sentry", declined());
  expect(await call("/webhooks/sentry", declined())).toMatchObject({ status: "received", issue_id: first.issue_id });
  await call("/webhooks/sentry", diskFull());

  expect(await call("/clusters")).toMatchObject({ clusters: [{ size: 2 }], noise_points: 1 });
  expect(await call("/errors/search", { query: "declining cards & | ! (" })).toMatchObject({
    matched_by: "keyword",
    results: [{ error_type: "CardDeclined" }],
  });
  expect(await call("/health")).toMatchObject({
    pending_jobs: 4,
    embedding_fault: expect.stringMatching(/cannot be reached.*SENTRYLENS_MODEL_DIR/),
  });

  const content = "## Disk\nDelete old archives when the volume fills.\n\n## Cards\nPAY-4012 is an expired card.";
  await call("/api/v1/tools/add_document", { title: "Runbook", format: "markdown", content });
  const search = (query) => call("/api/v1/tools/search_knowledge", { query });
  expect(await search("PAY-4012")).toMatchObject({
    rows: [{ heading: "Cards" }],
    note: expect.stringMatching(/keywords alone/),
  });
  expect((await search("no space left on device")).rows).toEqual([]);

  const realModel = join(readSettings().modelDir, MODEL_NAME);
  cpSync(realModel, modelDir, { recursive: true });
  writeFileSync(join(modelDir, MODEL_WEIGHTS), "damaged");
  await expect(embedWaiting(scope)).rejects.toThrow("delete a damaged copy");

  cpSync(realModel, modelDir, { recursive: true });
  expect(await embedWaiting(scope)).toBe(2);
  expect((await search("no space left on device")).rows[0].heading).toBe("Disk");
  expect(await call("/errors/search", { query: "payment refused", top_k: 1 })).toMatchObject({
    matched_by: "meaning",
    results: [{ error_type: "CardDeclined" }],
  });
});
