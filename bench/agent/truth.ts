// What is true of the demo, from its generator and never from the product. Only its times move with the clock.
import { HOUR_MS } from "@/lib/clock";
import { DECISIONS } from "@/lib/demo/decisions";
import { generateDemoEvents } from "@/lib/demo/generate";
import { databaseLog, inventoryLog, mailerLog, shippingLog } from "@/lib/demo/logs/back-office";
import { checkoutLog } from "@/lib/demo/logs/checkout";
import { paymentApiLog } from "@/lib/demo/logs/payment-api";
import { storefrontLog } from "@/lib/demo/logs/storefront";
import { seededRandom } from "@/lib/demo/random";
import { SEED, textOf } from "@/lib/demo/story";

const NOW = new Date();

/** Oldest first. */
const ERRORS = generateDemoEvents(NOW).map((event) => ({
  text: event.exception.values.map(({ type, value }) => `${type}: ${value}`).join("\n"),
  frames: event.exception.values[0]?.stacktrace.frames.filter(({ in_app }) => in_app).reverse() ?? [],
  hoursAgo: (NOW.getTime() - Date.parse(event.timestamp)) / HOUR_MS,
  version: event.release.replace(/.*@/, ""),
  service: event.tags.service,
  browser: "browser" in event.tags ? String(event.tags.browser) : undefined,
  user: "user" in event ? JSON.stringify(event.user) : undefined,
}));

const LOGS = [checkoutLog, paymentApiLog, storefrontLog, inventoryLog, shippingLog, mailerLog, databaseLog];

/** One for each record. Those without a level went past the logger, and no format understands them. */
export const LOG_RECORDS = LOGS.flatMap(({ service, statements }) =>
  statements.flatMap(({ events, level, message }) =>
    Array.from({ length: events }, () => ({ service, level, text: textOf(message, seededRandom(SEED)) })),
  ),
);

/** A question whose subject has left the demo must stop the run, and not be scored against nothing. */
function present<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`The demo no longer has ${what}. Change the question that asks about it.`);
  return value;
}

/** One problem, across however many issues it is grouped into. */
export function problem(words: string) {
  const events = ERRORS.filter(({ text }) => text.includes(words));
  const first = present(events[0], words);
  const culprit = present(first.frames[0], `a stack for ${words}`);
  return {
    events,
    first,
    count: events.length,
    users: new Set(events.flatMap(({ user }) => user ?? [])).size,
    file: culprit.filename.replace(/.*\//, ""),
    function: present(culprit.function, `a function for ${words}`),
  };
}

export const errorsBetween = (fromHoursAgo: number, untilHoursAgo: number) =>
  ERRORS.filter(({ hoursAgo }) => hoursAgo < fromHoursAgo && hoursAgo >= untilHoursAgo);

export const logLine = (words: string) =>
  present(
    LOG_RECORDS.find(({ text }) => text.includes(words)),
    words,
  ).text;

/** What the team wrote when it resolved the issues that these words find. */
export function fixNote(words: string): string {
  const change = DECISIONS.find(([, query]) => query.includes(words))?.[2];
  return present(change && "note" in change ? change.note : undefined, `a fix for ${words}`);
}
