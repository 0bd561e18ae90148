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

/** Two weeks of a made-up shop's errors, as Sentry SDKs would send them, oldest first. Their ids never change. */
export function generateDemoEvents(now: Date) {
  const random = seededRandom(SEED);
  return SERVICES.flatMap((service) =>
    service.failures.flatMap((failure) =>
      Array.from({ length: failure.events }, () => toEvent(service, failure, now, random)),
    ),
  ).sort((a, b) => a.timestamp.localeCompare(b.timestamp));
}
