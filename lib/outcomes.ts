// The words in which the intake page says what became of things that were sent.

export const CHANNELS = {
  sdk: "Sentry SDK",
  webhook: "Webhook",
  otlp: "OpenTelemetry",
  logs: "Log lines",
  import: "Import",
} as const;
export type Channel = keyof typeof CHANNELS;

/** Each with its noun. A refused request is counted whole, since what it held may never have been read. */
export const CATEGORIES = {
  error: "error",
  log: "log record",
  request: "request",
  transaction: "transaction",
  span: "span",
  session: "session report",
  attachment: "attachment",
  replay: "replay segment",
  profile: "profile",
  check_in: "check-in",
  feedback: "feedback message",
  metric: "metric item",
  notice: "notice",
  other: "other item",
} as const;
export type Category = keyof typeof CATEGORIES;

const CATEGORY_BY_NAME = new Map<string, Category>([
  ...(["error", "transaction", "span", "session", "attachment", "profile", "check_in", "feedback"] as const).map(
    (name) => [name, name] as const,
  ),
  ["default", "error"],
  ["log_item", "log"],
  ["sessions", "session"],
  ["replay_event", "replay"],
  ["replay_recording", "replay"],
  ["replay_video", "replay"],
  ["profile_chunk", "profile"],
  ["user_report", "feedback"],
  ["trace_metric", "metric"],
  ["statsd", "metric"],
]);

/** For Sentry's name of an item type or a data category. Senders choose these, so the unknown ones share a row. */
export const categoryOf = (name: string): Category => CATEGORY_BY_NAME.get(name) ?? "other";

export const OUTCOMES = ["refused", "dropped", "accepted"] as const;
export type Outcome = (typeof OUTCOMES)[number];

const accepted = (title: string, advice = "") => ({ outcome: "accepted" as Outcome, title, advice });
const refused = (title: string, advice = "") => ({ outcome: "refused" as Outcome, title, advice });
const dropped = (title: string, advice = "") => ({ outcome: "dropped" as Outcome, title, advice });

export const REASONS = {
  stored: accepted("Stored"),
  mended: accepted("Stored with a note", "A field was blanked or corrected, or Sentry sent only a summary."),
  followed: accepted("Sentry's word on an issue"),
  // The next ones are error codes. What the sender was told says what to do.
  unknown_key: refused("Missing or unknown key"),
  revoked_key: refused("Revoked key"),
  wrong_origin: refused("Origin not allowed"),
  unauthorized: refused(
    "Wrong signature",
    "If Sentry sent it, save its integration's Client Secret under Settings → Senders.",
  ),
  forbidden: refused("Token without the scope"),
  rate_limited: refused("Over the key's rate limit"),
  too_large: refused("Past a limit"),
  invalid_input: refused("Could not be read"),
  unavailable: refused("Server busy or failing", "Exporters and shippers send again. Sentry SDKs mostly do not."),
  duplicate: dropped("Sent before", "An event with this id is already stored."),
  sampled: dropped("Sampled in a flood", "Counted in their issues, but not stored."),
  not_kept: dropped("Neither an error nor a log", "SentryLens keeps only those."),
  sdk_sampled: dropped("The SDK sampled them out", "Its sample rate is below 1."),
  sdk_filtered: dropped("The SDK filtered them out", "By its before-send hook, a list to ignore, or as repeats."),
  sdk_backed_off: dropped("The SDK held back", "It had been told to wait, after a rate limit or a busy server."),
  sdk_overflowed: dropped("The SDK's queue was full"),
  sdk_failed: dropped("The SDK could not send them", "It met a network error, a refusal, or a fault of its own."),
};
export type Reason = keyof typeof REASONS;

export const isReason = (name: string): name is Reason => Object.hasOwn(REASONS, name);

/** For a reason in an SDK's report of what it discarded. */
export function sdkReasonOf(name: string): Reason {
  if (name === "sample_rate") return "sdk_sampled";
  if (["before_send", "event_processor", "ignored"].includes(name)) return "sdk_filtered";
  if (name === "ratelimit_backoff") return "sdk_backed_off";
  return name.endsWith("_overflow") || name === "backpressure" ? "sdk_overflowed" : "sdk_failed";
}

export interface Count {
  category: Category;
  reason: Reason;
  count: number;
  /** What the sender was told. */
  detail?: string;
}
