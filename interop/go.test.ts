import { beforeAll, expect, test } from "vitest";
import { snippetsFor, TEST_MESSAGE } from "@/lib/snippets";
import { run } from "@/testing/clients";
import { withDatabase } from "@/testing/database";
import { writeFiles } from "@/testing/files";
import { scratchFolder } from "@/testing/scratch";
import { storedEvents, withSenders } from "@/testing/senders";
import { encodingsOf, programText, requireTool, watchRequests } from "./setup";
import { chainOf, checkShop, shopEnvironment } from "./shop";

const SDK_VERSION = "0.50.1";

withDatabase();
const newSender = withSenders();
let folder, goEnvironment;

beforeAll(async () => {
  // Go's telemetry has no switch but a file among the user's settings, so those are swapped, all but `go env`'s.
  const settings = scratchFolder({ "go/telemetry/mode": "off" });
  const userSettings = process.env.XDG_CONFIG_HOME || `${process.env.HOME}/.config`;
  goEnvironment = {
    XDG_CONFIG_HOME: settings,
    ...(process.platform === "linux" && { GOENV: process.env.GOENV || `${userSettings}/go/env` }),
    CGO_ENABLED: "0",
  };
  await requireTool("Go, 1.26 or newer", ["go", "list", "crypto/hpke"], goEnvironment);
  folder = scratchFolder({ "go.mod": "module example.com/shop\n" });
  const { install } = snippetsFor("http://key@127.0.0.1/1", "").go;
  await run(folder, `${install}@v${SDK_VERSION}`.split(" "), { env: goEnvironment });
});

const runGo = (code, env?) =>
  run(writeFiles(folder, { "main.go": code }), ["go", "run", "."], { env: { ...goEnvironment, ...env } });

test("the Go snippet sends its error", async () => {
  const { scope, dsn, url } = await newSender();
  const requests = watchRequests();
  await runGo(snippetsFor(dsn, url).go.steps[0].code);
  expect(encodingsOf(requests)).toEqual(["none"]);
  expect(await storedEvents(scope)).toMatchObject([
    {
      errorType: "*errors.errorString",
      message: TEST_MESSAGE,
      platform: "go",
      notes: [],
      exceptions: [{ frames: [{ module: "main", function: "main", line: 18, inApp: true }] }],
      surroundings: { sdk: { name: "sentry.go", version: SDK_VERSION } },
    },
  ]);
});

test("sentry-go: joined errors in a chain, a panic, and logs", async () => {
  const { scope, dsn } = await newSender();
  await runGo(programText("shop.go"), shopEnvironment(dsn));
  const [error, , panic, message] = await checkShop(scope, "Retrying payment %d");
  expect(chainOf(error.exceptions)).toEqual([
    "*fmt.wrapError in pay",
    "*errors.joinError in ?",
    "- *main.CardError in ?",
    "- *errors.errorString in ?",
  ]);
  expect(panic.message).toBe("assignment to entry in nil map");
  expect(panic.exceptions[0].frames).toContainEqual(expect.objectContaining({ function: "(*Till).restock", line: 21 }));
  expect(message).toMatchObject({ message: "the shop is closing", level: "info" });
});
