import { beforeAll, expect, test } from "vitest";
import { JAVA_SDK_VERSION, snippetsFor, TEST_MESSAGE } from "@/lib/snippets";
import { run } from "@/testing/clients";
import { withDatabase } from "@/testing/database";
import { writeFiles } from "@/testing/files";
import { scratchFolder } from "@/testing/scratch";
import { storedEvents, withSenders } from "@/testing/senders";
import { encodingsOf, programText, requireTool, watchRequests } from "./setup";
import { chainOf, checkShop, shopEnvironment } from "./shop";

const COPY_JARS = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies";

withDatabase();
const newSender = withSenders();
let folder;

beforeAll(async () => {
  await requireTool("a JDK, 11 or newer (javac)", ["javac", "--release", "11", "--version"]);
  await requireTool("Maven (mvn)", ["mvn", "--version"]);
  const pom = `<project>
    <modelVersion>4.0.0</modelVersion>
    <groupId>com.example</groupId><artifactId>shop</artifactId><version>1.2.0</version>
    <dependencies>${snippetsFor("http://key@127.0.0.1/1", "").java.install}</dependencies>
  </project>`;
  folder = scratchFolder({ "pom.xml": pom });
  await run(folder, ["mvn", "--batch-mode", "--quiet", COPY_JARS, "-DoutputDirectory=jars"]);
});

async function runJava(mainClass, code, env?) {
  const file = `${mainClass.replaceAll(".", "/")}.java`;
  await run(writeFiles(folder, { [file]: code }), ["javac", "--class-path", "jars/*", file]);
  await run(folder, ["java", "--class-path", "jars/*:.", mainClass], { env });
}

test("the Java snippet sends its error", async () => {
  const { scope, dsn, url } = await newSender();
  const requests = watchRequests();
  await runJava("Main", snippetsFor(dsn, url).java.steps[0].code);
  expect(encodingsOf(requests)).toEqual(["gzip"]);
  expect(await storedEvents(scope)).toMatchObject([
    {
      errorType: "RuntimeException",
      message: TEST_MESSAGE,
      platform: "java",
      notes: [],
      exceptions: [{ frames: [{ module: "Main", function: "main", file: "Main.java", line: 7 }] }],
      surroundings: { sdk: { name: "sentry.java", version: JAVA_SDK_VERSION } },
    },
  ]);
});

test("io.sentry:sentry: a cause with a suppressed exception, threads, a crash, and logs", async () => {
  const { scope, dsn } = await newSender();
  await runJava("com.example.shop.Shop", programText("Shop.java"), shopEnvironment(dsn));
  const [error, , crash, message] = await checkShop(scope, "Retrying payment %d");
  expect(chainOf(error.exceptions)).toEqual(["Shop$PaymentException in pay", "IOException in charge"]);
  expect(chainOf(error.exceptions[1].suppressed)).toEqual(["IllegalStateException in close"]);
  expect(error.surroundings.threads.map(({ name }) => name)).toContain("Finalizer");
  expect(crash).toMatchObject({ errorType: "NumberFormatException", level: "fatal" });
  expect(message).toMatchObject({ message: "the shop is closing", level: "info" });
});
