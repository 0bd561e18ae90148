import { type Random, seededRandom } from "@/lib/demo/random";
import { parseStack } from "@/lib/formats/stacks/parse";
import { distinctErrors } from "./errors";

const ENVELOPE_BYTES = 8192;
const FAULTS = 20;
/** So many differ in more than their ids. */
const VARIANTS = 2000;
const ID_LENGTH = 32;
const BLANK_ID = "0".repeat(ID_LENGTH);

type Fault = ReturnType<typeof distinctErrors> extends Iterable<infer Made> ? Made : never;

function exceptionOf({ error_type, error_message, stack_trace }: Fault, random: Random) {
  const frames = (parseStack(stack_trace)?.exceptions[0]?.frames ?? []).toReversed().map((frame) => ({
    module: frame.module,
    function: frame.function,
    filename: frame.file,
    lineno: frame.line,
    in_app: frame.module?.startsWith("com.example"),
    pre_context: [`  public Result ${frame.function}(Request request) {`, "    var started = clock.instant();"],
    context_line: `    var result = delegate.${frame.function}(request.id(), options);`,
    post_context: ["    metrics.record(started);", "    return result;"],
  }));
  const value = `${error_message} (order ${random.between(1, 999_999)})`;
  return {
    values: [{ type: error_type, value, mechanism: { type: "generic", handled: false }, stacktrace: { frames } }],
  };
}

/** What an SDK sends from a web server: a stack with its source, a request, a user, tags, and breadcrumbs to fill it. */
function eventOf(fault: Fault, random: Random): string {
  const now = Date.now() / 1000;
  const breadcrumbs: object[] = [];
  const event = {
    event_id: BLANK_ID,
    timestamp: now,
    platform: "java",
    level: "error",
    release: "shop@1.4.0",
    environment: "production",
    server_name: `web-${random.between(1, 8)}`,
    sdk: { name: "sentry.java", version: "8.20.0" },
    user: { id: String(random.between(1, 5000)) },
    tags: { region: random.pick(["eu", "us"]), plan: random.pick(["free", "team", "business"]) },
    contexts: {
      trace: { trace_id: random.hex(32), span_id: random.hex(16) },
      runtime: { name: "OpenJDK", version: "21.0.4" },
    },
    request: {
      method: "POST",
      url: `https://shop.example.com/orders/${random.between(1, 999_999)}`,
      headers: {
        Accept: "application/json",
        "User-Agent": "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0",
      },
    },
    exception: exceptionOf(fault, random),
    breadcrumbs: { values: breadcrumbs },
  };
  for (let bytes = JSON.stringify(event).length; bytes < ENVELOPE_BYTES - 200;) {
    const crumb = {
      timestamp: now - random.next(),
      category: "query",
      level: "info",
      message: `SELECT * FROM orders WHERE id = ${random.between(1, 999_999)}`,
      data: { took_ms: random.between(1, 90), connection: random.hex(8) },
    };
    breadcrumbs.push(crumb);
    bytes += JSON.stringify(crumb).length + 1;
  }
  return JSON.stringify(event);
}

/** Answers with a maker of envelopes of 8 KB, each with an id of its own, from a few faults of which some are hot. */
export function envelopeMaker(): () => Buffer {
  const random = seededRandom(3);
  const faults = [...distinctErrors(FAULTS * 10, 3)].filter((_, index) => index % 10 === 0);
  const variants = Array.from({ length: VARIANTS }, () => faults[Math.floor(random.next() ** 2 * FAULTS)] ?? [])
    .flat()
    .map((fault) => {
      const body = Buffer.from(`{"event_id":"${BLANK_ID}"}\n{"type":"event"}\n${eventOf(fault, random)}\n`);
      return { body, places: [body.indexOf(BLANK_ID), body.lastIndexOf(BLANK_ID)] };
    });
  let made = 0;
  return () => {
    const { body = Buffer.alloc(0), places = [] } = variants[made++ % VARIANTS] ?? {};
    const [copy, id] = [Buffer.from(body), crypto.randomUUID().replaceAll("-", "")];
    for (const place of places) copy.write(id, place, "latin1");
    return copy;
  };
}
