import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { snippetsFor, TEST_MESSAGE, TOKEN } from "@/lib/snippets";
import { run } from "@/testing/clients";
import { withDatabase } from "@/testing/database";
import { scratchFolder } from "@/testing/scratch";
import { intakeOf, storedEvents, withSenders } from "@/testing/senders";
import { encodingsOf, programText, requireTool, watchRequests } from "./setup";
import { chainOf, checkShop, shopEnvironment } from "./shop";

const PACKAGES = ["sentry-sdk==3.1.0", "opentelemetry-sdk==1.46.1", "opentelemetry-exporter-otlp-proto-http==1.46.1"];
const BROTLI = "brotli==1.2.1";

withDatabase();
const newSender = withSenders();
const program = (code) => scratchFolder({ "main.py": code });
let python, brotliFolder;

beforeAll(async () => {
  // ExceptionGroup came with 3.11. Debian ships ensurepip apart, in python3-venv.
  const probe = "import ensurepip, venv; ExceptionGroup";
  await requireTool("python3, 3.11 or newer, with its venv module", ["python3", "-c", probe]);
  const folder = scratchFolder();
  [python, brotliFolder] = [join(folder, "venv/bin/python"), join(folder, "brotli")];
  await run(folder, ["python3", "-m", "venv", "venv"]);
  await run(folder, [python, "-m", "pip", "install", ...PACKAGES]);
  // Kept apart, because the SDK uses Brotli whenever it can import it.
  await run(folder, [python, "-m", "pip", "install", "--target", brotliFolder, BROTLI]);
});

test("the Python snippet sends its error", async () => {
  const { scope, dsn, url } = await newSender();
  await run(program(snippetsFor(dsn, url).python.steps[0].code), [python, "main.py"]);
  expect(await storedEvents(scope)).toMatchObject([
    {
      errorType: "RuntimeError",
      message: TEST_MESSAGE,
      platform: "python",
      notes: [],
      exceptions: [{ frames: [{ file: "main.py", line: 6, inApp: true }] }],
    },
  ]);
});

test.for(["gzip", "br"])("sentry-sdk with %s: a group in a chain, its variables, and logs", async (encoding) => {
  const { scope, dsn } = await newSender();
  const requests = watchRequests();
  const env = { ...shopEnvironment(dsn), PYTHONPATH: encoding === "br" ? brotliFolder : "" };
  await run(program(programText("shop.py")), [python, "main.py"], { env });
  expect(encodingsOf(requests)).toEqual([encoding]);

  const [error] = await checkShop(scope, "Retrying payment {order}");
  expect(chainOf(error.exceptions)).toEqual([
    "RuntimeError in pay",
    "ExceptionGroup in charge",
    "- ValueError in charge_card",
    "- LookupError in charge_wallet",
    "KeyError in charge_wallet",
  ]);
});

test.for(["none", "gzip"])("the OpenTelemetry exporters, compression %s, set up by the snippet", async (encoding) => {
  const { scope, dsn, url, token } = await newSender();
  const requests = watchRequests();
  const exports = snippetsFor(dsn, url).opentelemetry.steps[0].code.replace(TOKEN, token);
  const command = `${exports}\nOTEL_EXPORTER_OTLP_COMPRESSION=${encoding} "$0" main.py`;
  expect(await run(program(programText("ledger.py")), ["sh", "-c", command, python])).toBe("");
  expect(encodingsOf(requests)).toEqual([encoding]);

  const events = await storedEvents(scope);
  const shared = { service: "ledger", release: "2.0", environment: "prod", traceId: events[0].traceId, notes: [] };
  const tags = { rows: "7", ratio: "0.5", ok: "false", list: '["a","b"]' };
  expect(events).toMatchObject([
    { ...shared, kind: "log", level: "warn", message: "größe ✓ is low", tags },
    {
      ...shared,
      errorType: "RuntimeError",
      message: "the books do not balance",
      tags: { transaction: "close the day" },
    },
  ]);
  expect(shared.traceId).toMatch(/^[\da-f]{32}$/);
  const { exceptions } = events[1];
  expect(chainOf(exceptions)).toEqual(["RuntimeError in reconcile", "json.decoder.JSONDecodeError in raw_decode"]);
  expect(await intakeOf(scope)).toEqual({ "log stored": 1, "error stored": 1, "span not_kept": 1 });
});
