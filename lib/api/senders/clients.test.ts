import { expect, test } from "vitest";
import { snippetsFor, TEST_MESSAGE, TOKEN } from "@/lib/snippets";
import { listTrace } from "@/lib/queries/list-trace";
import { run, withOurPackages } from "@/testing/clients";
import { withDatabase } from "@/testing/database";
import { scratchFolder } from "@/testing/scratch";
import { intakeOf, storedEvents, withSenders } from "@/testing/senders";
import { createKey } from "@/lib/actions/senders";

withDatabase();
const newSender = withSenders();
const program = (code) => withOurPackages(scratchFolder({ "main.mjs": code }));

test("the Node and curl snippets each send their error", async () => {
  const { scope, dsn, url } = await newSender();
  const { node, curl } = snippetsFor(dsn, url);
  const folder = program(node.steps[0].code);
  await run(folder, ["node", "main.mjs"]);
  await run(folder, ["sh", "-c", curl.steps[0].code]);
  expect(await storedEvents(scope)).toMatchObject([
    { errorType: "Error", message: TEST_MESSAGE, platform: "node", notes: [], unresolved: [] },
    { errorType: "RuntimeError", message: TEST_MESSAGE, notes: [] },
  ]);
});

test("@sentry/node: an error with all around it, logs in its trace, and the rest counted", async () => {
  const { scope, dsn } = await newSender();
  const code = `
    import * as Sentry from "@sentry/node";
    Sentry.init({
      dsn: "${dsn}", release: "shop@1.2.0", environment: "staging", tracesSampleRate: 1,
      beforeSend: (event) => (event.message === "noise" ? null : event),
    });
    function charge() {
      throw new AggregateError([new RangeError("card over its limit"), new TypeError("no wallet")], "no way to pay");
    }
    Sentry.setUser({ id: 42, email: "ada@example.com" });
    Sentry.setTag("service", "checkout");
    Sentry.setContext("cart", { items: 3, password: "hunter2-hunter2" });
    // More than 32 KiB, past which the SDK compresses.
    Sentry.setExtra("filler", "x".repeat(40_000));
    Sentry.addBreadcrumb({ category: "cart", message: "added a kettle" });
    Sentry.getCurrentScope().addAttachment({ filename: "dump.bin", data: new Uint8Array([0, 10, 255, 10]) });
    Sentry.startSpan({ name: "POST /pay" }, () => {
      Sentry.logger.warn(Sentry.logger.fmt\`Retrying payment \${7}\`, { gateway: "acme" });
      try {
        try { charge(); } catch (cause) { throw new Error("payment failed", { cause }); }
      } catch (error) { Sentry.captureException(error); }
    });
    Sentry.captureMessage("noise");
    await Sentry.close();`;
  await run(program(code), ["node", "main.mjs"]);

  const events = await storedEvents(scope);
  const [error, log] = ["error", "log"].map((kind) => events.find((event) => event.kind === kind));
  expect(events).toHaveLength(2);
  expect(error).toMatchObject({ release: "shop@1.2.0", environment: "staging", service: "checkout", notes: [] });
  expect(error.user).toMatchObject({ id: "42", email: "ada@example.com" });
  expect(error.exceptions.map(({ type, isMember }) => [type, isMember ?? false])).toEqual([
    ["Error", false],
    ["AggregateError", false],
    ["RangeError", true],
    ["TypeError", true],
  ]);
  expect(error.exceptions[1].frames[0]).toMatchObject({
    function: "charge",
    source: { line: expect.stringContaining("throw new") },
  });
  expect(error.surroundings.breadcrumbs).toContainEqual(expect.objectContaining({ message: "added a kettle" }));
  expect(error.surroundings.contexts).toContainEqual({ name: "cart", fields: { items: "3", password: "[redacted]" } });
  expect(JSON.stringify(error.surroundings)).not.toContain("hunter2");
  expect(log).toMatchObject({
    message: "Retrying payment 7",
    level: "warn",
    release: "shop@1.2.0",
    tags: { gateway: "acme" },
  });
  const trace = await listTrace(scope, error.traceId, error.timestamp, 5);
  expect(trace.events.map(({ kind }) => kind).sort()).toEqual(["error", "log"]);
  expect(await intakeOf(scope)).toMatchObject({
    "error stored": 1,
    "log stored": 1,
    "attachment not_kept": 1,
    "span not_kept": 1,
    "error sdk_filtered": 1,
  });
});

test("@sentry/node obeys a rate limit on errors, goes on sending logs, and reports what it held back", async () => {
  const { scope, dsn, publicKey } = await newSender();
  const key = await createKey(scope, { name: "limited", errors: 2 });
  // A run that crosses into the next minute gets a second allowance.
  const code = `
    import * as Sentry from "@sentry/node";
    Sentry.init({ dsn: "${dsn.replace(publicKey, key.publicKey)}" });
    const left = 60_000 - (Date.now() % 60_000);
    if (left < 15_000) await new Promise((resolve) => setTimeout(resolve, left));
    for (let count = 0; count < 6; count++) {
      Sentry.captureMessage("error " + count);
      await Sentry.flush();
    }
    Sentry.logger.info("still here");
    await Sentry.close();`;
  await run(program(code), ["node", "main.mjs"]);
  expect(await intakeOf(scope)).toMatchObject({
    "error stored": 2,
    "error rate_limited": 1,
    "error sdk_backed_off": 3,
    "log stored": 1,
  });
});

test("@sentry/node through its tunnel option", async () => {
  const { scope, dsn, url } = await newSender();
  const code = `
    import * as Sentry from "@sentry/node";
    Sentry.init({ dsn: "${dsn.replace(/:\d+\//, ":1/")}", tunnel: "${url}/api/tunnel" });
    Sentry.captureMessage("through the tunnel");
    await Sentry.close();`;
  await run(program(code), ["node", "main.mjs"]);
  expect(await storedEvents(scope)).toMatchObject([{ message: "through the tunnel" }]);
});

test.for([
  ["proto", "none"],
  ["proto", "gzip"],
  ["http", "gzip"],
])("the OpenTelemetry exporters for %s, compression %s, set up by the snippet", async ([flavour, compression]) => {
  const { scope, dsn, url, token } = await newSender();
  const code = `
    import { diag, DiagConsoleLogger, DiagLogLevel, ROOT_CONTEXT, trace } from "@opentelemetry/api";
    import { OTLPLogExporter } from "@opentelemetry/exporter-logs-otlp-${flavour}";
    import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-${flavour}";
    import { resourceFromAttributes } from "@opentelemetry/resources";
    import { BatchLogRecordProcessor, LoggerProvider } from "@opentelemetry/sdk-logs";
    import { BatchSpanProcessor, TracerProvider } from "@opentelemetry/sdk-trace";
    diag.setLogger(new DiagConsoleLogger(), DiagLogLevel.WARN);
    const resource = resourceFromAttributes({ "service.name": "ledger", "service.version": "2.0", "deployment.environment.name": "prod" });
    const traces = new TracerProvider({ resource, spanProcessors: [new BatchSpanProcessor({ exporter: new OTLPTraceExporter() })] });
    const logs = new LoggerProvider({ resource, processors: [new BatchLogRecordProcessor({ exporter: new OTLPLogExporter() })] });
    const [tracer, logger] = [traces.getTracer("books"), logs.getLogger("books")];
    function balance() { return new RangeError("off by 3 cents"); }
    function reconcile() { return Object.assign(new TypeError("no account"), { code: "E_ACCOUNT" }); }

    tracer.startSpan("healthy").end();
    const span = tracer.startSpan("close the day");
    const context = trace.setSpan(ROOT_CONTEXT, span);
    const now = Date.now();
    logger.emit({ context, timestamp: now - 2, severityNumber: 13, body: "größe ✓ is low", attributes: { rows: 7, ratio: 0.5, ok: false, list: ["a", "b"] } });
    const twice = balance();
    span.recordException(twice, now - 1);
    logger.emit({ context, timestamp: now - 1, severityNumber: 17, body: "closing failed", exception: twice });
    span.recordException(reconcile(), now);
    span.end();
    await logs.shutdown();
    await traces.shutdown();`;
  const exports = snippetsFor(dsn, url).opentelemetry.steps[0].code.replace(TOKEN, token);
  const command = `${exports}\nOTEL_EXPORTER_OTLP_COMPRESSION=${compression} "$0" main.mjs`;
  expect(await run(program(code), ["sh", "-c", command, process.execPath])).toBe("");

  const events = await storedEvents(scope);
  const shared = { service: "ledger", release: "2.0", environment: "prod", traceId: events[0].traceId };
  expect(events).toMatchObject([
    {
      ...shared,
      kind: "log",
      level: "warn",
      message: "größe ✓ is low",
      tags: { rows: "7", ratio: "0.5", ok: "false", list: '["a","b"]' },
    },
    {
      ...shared,
      kind: "error",
      errorType: "RangeError",
      message: "off by 3 cents",
      tags: { "log.message": "closing failed" },
    },
    {
      ...shared,
      kind: "error",
      errorType: "TypeError",
      tags: { transaction: "close the day", "exception.type": "E_ACCOUNT" },
    },
  ]);
  expect(events[0].traceId).toMatch(/^[\da-f]{32}$/);
  expect(events.slice(1).map(({ exceptions }) => exceptions[0].frames[0].function)).toEqual(["balance", "reconcile"]);
  expect(await intakeOf(scope)).toEqual({
    "log stored": 1,
    "error stored": 2,
    "error duplicate": 1,
    "span not_kept": 1,
  });
});
