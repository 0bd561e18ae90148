import { gzipSync } from "node:zlib";
import { ProtobufLogsSerializer } from "@opentelemetry/otlp-transformer";
import { expect, test } from "vitest";
import { createToken } from "@/lib/actions/tokens";
import { encodePartialSuccess } from "@/lib/formats/otlp/protobuf";
import { LIMITS } from "@/lib/limits";
import { listTrace } from "@/lib/queries/list-trace";
import { withDatabase } from "@/testing/database";
import { attributesOf, logsExport, spansExport } from "@/testing/otlp";
import { eventEnvelope, intakeOf, storedEvents, withSenders } from "@/testing/senders";

withDatabase();
const newSender = withSenders();

async function newExporter() {
  const sender = await newSender();
  const authorization = `Bearer ${sender.token}`;
  return {
    ...sender,
    json: (path, body) =>
      sender.post(path, JSON.stringify(body), { authorization, "content-type": "application/json" }),
    protobuf: (path, body, headers) =>
      sender.post(path, body, { authorization, "content-type": "application/x-protobuf", ...headers }),
  };
}
const line = (stringValue, rest) => ({ timeUnixNano: `${Date.now()}000000`, body: { stringValue }, ...rest });

test("an empty request succeeds, in its own encoding", async () => {
  const { json, protobuf } = await newExporter();
  for (const path of ["/v1/logs", "/v1/traces", "/v1/metrics"]) {
    expect(await (await json(path, {})).json()).toEqual({});
    const answer = await protobuf(path, "");
    expect([answer.status, answer.headers.get("content-type"), await answer.text()]).toEqual([
      200,
      "application/x-protobuf",
      "",
    ]);
  }
});

test("bad records make a partial success, and a retried export is stored once", async () => {
  const { scope, json } = await newExporter();
  const request = logsExport(line("kept"), "no record", line("x".repeat(LIMITS.eventBytes)));
  for (const _ of [1, 2]) {
    const answer = await json("/v1/logs", request);
    expect([answer.status, await answer.json()]).toEqual([
      200,
      { partialSuccess: { rejectedLogRecords: "2", errorMessage: expect.any(String) } },
    ]);
  }
  expect((await (await json("/v1/traces", spansExport({}, 5))).json()).partialSuccess.rejectedSpans).toBe("1");
  expect(await intakeOf(scope)).toEqual({
    "log stored": 1,
    "log duplicate": 1,
    "log invalid_input": 4,
    "span not_kept": 1,
    "span invalid_input": 1,
  });
  expect(ProtobufLogsSerializer.deserializeResponse(encodePartialSuccess(2, "why"))).toEqual({
    partialSuccess: { rejectedLogRecords: 2, errorMessage: "why" },
  });
});

test("an exception counts once for each time it was raised, however often it was recorded", async () => {
  const { scope, json } = await newExporter();
  const [traceId, timeUnixNano] = ["4bf92f3577b34da6a3ce929d0e0e4736", "1772359202250000000"];
  const thrown = (type) => ({
    timeUnixNano,
    attributes: attributesOf({ "exception.type": type, "exception.message": "no balance" }),
  });
  const [outer, middle, first, second] = [..."abcd"].map((digit) => digit.repeat(16));
  const events = [{ name: "exception", ...thrown("ledger.LedgerError") }];
  const span = (spanId, parentSpanId) => ({ traceId, spanId, parentSpanId, events });
  await json("/v1/logs", logsExport({ traceId, spanId: outer, ...thrown("LedgerError") }));
  await json("/v1/traces", spansExport(span(first, middle), span(second, middle), span(middle, outer), span(outer)));
  expect(await intakeOf(scope)).toEqual({ "error stored": 2, "error duplicate": 1 });
});

test("a time in the future becomes the time of arrival", async () => {
  const { scope, json } = await newExporter();
  await json("/v1/logs", logsExport(line("early", { timeUnixNano: `${Date.UTC(2200)}000000` })));
  const [{ timestamp, notes }] = await storedEvents(scope);
  expect([timestamp <= new Date(), notes]).toEqual([true, [expect.stringContaining("in the future")]]);
});

test("what can never succeed gets a status that is not retried, with its cause", async () => {
  const { scope, protobuf, json } = await newExporter();
  const { token: reader } = await createToken(scope, { name: "reader", scopes: ["read"] });
  const refusals = [
    [await protobuf("/v1/logs", "", { authorization: "" }), 401, /token/],
    [await protobuf("/v1/logs", "", { authorization: `Bearer ${reader}` }), 403, /ingest/],
    [await protobuf("/v1/logs", '{"resourceLogs": []}'), 400, /Content-Type: application\/json/],
    [await json("/v1/traces", { resourceSpans: 1 }), 400, /resourceSpans/],
    [
      await protobuf("/v1/logs", gzipSync(Buffer.alloc(LIMITS.otlpBytes + 1)), { "content-encoding": "gzip" }),
      413,
      /\(otlpBytes\)/,
    ],
    [await json("/v1/profiles", {}), 404, /v1\/logs/],
  ];
  for (const [answer, status, cause] of refusals)
    expect([answer.status, await answer.text()]).toEqual([status, expect.stringMatching(cause)]);
});

test("a trace id joins an SDK's error, an exporter's log and a shipped line, within their project", async () => {
  const [{ scope, json, send }, other] = [await newExporter(), await newExporter()];
  const traceId = "4bf92f3577b34da6a3ce929d0e0e4736";
  await send(eventEnvelope({ message: "from the SDK", contexts: { trace: { trace_id: traceId } } }));
  await json(
    "/v1/logs",
    logsExport(
      line("from the exporter", { traceId, attributes: attributesOf({ password: "hunter2-hunter2" }) }),
      line("apart"),
    ),
  );
  await json("/api/v1/logs", [{ level: "info", message: "from a shipper", trace_id: traceId.toUpperCase() }]);
  await other.json("/v1/logs", logsExport(line("another project's", { traceId })));
  const { events } = await listTrace(scope, traceId, new Date(), 10);
  expect(events.map(({ message }) => message).sort()).toEqual(["from a shipper", "from the SDK", "from the exporter"]);
  expect(JSON.stringify(await storedEvents(scope))).not.toContain("hunter2");
});
