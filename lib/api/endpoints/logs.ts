import { z } from "zod";
import { allowedProject } from "@/lib/auth/scope";
import { AppError, parseInput } from "@/lib/errors";
import { cleanName } from "@/lib/formats/fields";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { LIMITS } from "@/lib/limits";
import { zoneSchema } from "@/lib/rules/schema";
import { readBytes } from "../body";
import type { Endpoint } from "../endpoint";
import { requireScope } from "../respond";
import { type LogsReceipt, logsReceiptSchema } from "./logs-schema";

const name = (description: string) => z.string().min(1).overwrite(cleanName).optional().describe(description);

const querySchema = z.strictObject({
  timezone: zoneSchema.optional().describe("For times that name no zone, instead of the project's"),
  service: name("The service of records that name none"),
  source: name("A name for the sender. Headers are learned and kept for each source."),
  file: name("Says that the body is the file of this name from its start. Lines sent before are not stored again."),
  project: z.string().optional().describe("With a browser's session, the project's address name. A token has its own."),
});

export const logsEndpoint: Endpoint = {
  method: "POST",
  path: "/logs",
  summary: "Send log lines",
  description:
    "The body is plain lines, JSON lines or a JSON array, in any format that `sentrylens triage` reads, and may be " +
    "gzipped. It answers once every record is committed.",
  access: "ingest",
  input: querySchema,
  textBody: true,
  output: logsReceiptSchema,
  async handle(request) {
    const scope = await requireScope(request);
    allowedProject(scope, "ingest");
    const query = parseInput(querySchema, Object.fromEntries(new URL(request.url).searchParams));
    if (request.headers.get("content-type")?.startsWith("multipart/")) {
      throw new AppError("invalid_input", "Send the log itself as the body, not a form: curl --data-binary @app.log");
    }
    const body = await readBytes(request, LIMITS.logRequestBytes);
    const { records, parsed, duplicates, faults } = await receiveLogs(scope, body, query);
    const receipt: LogsReceipt = { records, parsed, rejected: records - parsed, duplicates, faults };
    return Response.json(receipt);
  },
};
