import { type Random, seededRandom } from "./random";
import { inventory, mailer, shipping } from "./services/back-office";
import { checkout } from "./services/checkout";
import { paymentApi } from "./services/payment-api";
import { storefront } from "./services/storefront";
import {
  type Failure,
  type FrameText,
  hoursAgoOf,
  hoursBefore,
  SEED,
  type Service,
  textOf,
  type Thrown,
} from "./story";

const SERVICES = [checkout, paymentApi, storefront, inventory, shipping, mailer];

export const DEMO_ID_PREFIX = "de30";

function toFrame(text: FrameText, platform: string) {
  const [, library, place = "", line, name, source] = /^(~?)(\S+):(\d+) (\S+)(?: \| (.*))?$/.exec(text) ?? [];
  const location =
    platform === "java" ? { module: place, filename: `${place.split(".").at(-1)}.java` } : { filename: place };
  return { ...location, function: name, lineno: Number(line), in_app: !library, context_line: source };
}

function toException({ type, message, frames }: Thrown, entry: FrameText[], platform: string, random: Random) {
  return {
    type,
    value: textOf(message, random),
    stacktrace: { frames: [...frames, ...entry].map((frame) => toFrame(frame, platform)).reverse() },
  };
}

function toEvent({ name, platform, releases, entry }: Service, failure: Failure, now: Date, random: Random) {
  const hoursAgo = hoursAgoOf(failure, random);
  const raised = toException(failure, entry, platform, random);
  return {
    event_id: DEMO_ID_PREFIX + random.hex(28),
    timestamp: hoursBefore(now, hoursAgo).toISOString(),
    platform,
    level: failure.level ?? "error",
    environment: "production",
    release: `${name}@${releases.find(([, deployed]) => deployed >= hoursAgo)?.[0]}`,
    server_name: platform === "javascript" ? undefined : `${name}-${random.between(1, 3)}`,
    tags: { service: name, region: random.pick(["eu-west", "eu-west", "us-east"]) },
    exception: { values: failure.cause ? [toException(failure.cause, [], platform, random), raised] : [raised] },
  };
}

const FACING_CUSTOMERS = ["storefront", "checkout", "payment-api"];
const BROWSERS = ["Chrome 131", "Chrome 131", "Chrome 131", "Safari 18", "Firefox 133"] as const;
const SAME_REQUEST_MS = 45_000;

/** Gives events their users, and a failed call from the storefront the trace of the checkout's error before it. */
function withCustomers(events: ReturnType<typeof toEvent>[], random: Random) {
  let inCheckout: { at: number; visit: object } | undefined;
  return events.map((event) => {
    const { service } = event.tags;
    if (!FACING_CUSTOMERS.includes(service)) return event;
    const [at, type] = [Date.parse(event.timestamp), event.exception.values.at(-1)?.type];
    const visit = { user: { id: `c${random.between(1000, 1900)}` }, contexts: { trace: { trace_id: random.hex(32) } } };
    if (type === "TimeoutError") inCheckout = { at, visit };
    if (service !== "storefront") return { ...event, ...visit };
    const browser = type === "QuotaExceededError" ? "Safari 18" : random.pick(BROWSERS);
    const isCaused = type === "ApiError" && inCheckout && at - inCheckout.at < SAME_REQUEST_MS;
    return { ...event, ...(isCaused ? inCheckout?.visit : visit), tags: { ...event.tags, browser } };
  });
}

/** Two weeks of a made-up shop's errors, as Sentry SDKs would send them, oldest first. Their ids never change. */
export function generateDemoEvents(now: Date) {
  const random = seededRandom(SEED);
  const failures = SERVICES.flatMap((service) => service.failures.map((failure) => ({ service, failure })));
  const bursts = failures.flatMap(({ service, failure }) =>
    failure.burst ? { service, failure: { ...failure, ...failure.burst } } : [],
  );
  const events = [...failures, ...bursts]
    .flatMap(({ service, failure }) =>
      Array.from({ length: failure.events }, () => toEvent(service, failure, now, random)),
    )
    .sort((a, b) => a.timestamp.localeCompare(b.timestamp));
  return withCustomers(events, random);
}
