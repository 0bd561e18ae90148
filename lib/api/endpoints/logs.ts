import { z } from "zod";
import { AppError, parseInput } from "@/lib/errors";
import { cleanName } from "@/lib/formats/fields";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { zoneSchema } from "@/lib/rules/schema";
import { readBytes } from "../body";
import type { Endpoint } from "../endpoint";
import { intake } from "../intake";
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
    "compressed. It answers once every record is committed.",
  access: "ingest",
  input: querySchema,
  textBody: true,
  output: logsReceiptSchema,
  failures: { 503: "The server cannot keep up; send it again" },
  handle: (request) =>
    intake("logs", request, async (sender) => {
      const scope = sender.admit(await requireScope(request));
      const query = parseInput(querySchema, Object.fromEntries(new URL(request.url).searchParams));
      if (request.headers.get("content-type")?.startsWith("multipart/")) {
        throw new AppError("invalid_input", "Send the log itself as the body, not a form: curl --data-binary @app.log");
      }
      if (request.headers.get("content-type")?.includes("msgpack"))
        throw new AppError(
          "invalid_input",
          "MessagePack is not taken. In Fluent Bit, set the output's format to json_lines.",
        );
      const body = await readBytes(request, "logRequestBytes", "logTextBytes");
      const { records, parsed, duplicates, faults } = await receiveLogs(scope, body, query);
      const receipt: LogsReceipt = { records, parsed, rejected: records - parsed, duplicates, faults };
      return Response.json(receipt);
    }),
};
