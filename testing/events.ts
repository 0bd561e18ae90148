import { randomUUID } from "node:crypto";

/** A Python error as a Sentry SDK sends it. The functions run from the caller to the one that threw. */
export function sentryEvent(type: string, value: string, functions: string[], rest: object = {}) {
  const frames = functions.map((name, index) => ({
    filename: `shop/${name}.py`,
    function: name,
    lineno: 10 + index,
    in_app: true,
  }));
  return {
    event_id: randomUUID(),
    platform: "python",
    exception: { values: [{ type, value, stacktrace: { frames } }] },
    ...rest,
  };
}

export const declined = (caller = "checkout", rest: object = {}) =>
  sentryEvent("CardDeclined", `card declined for order ${Date.now()}`, [caller, "charge_card"], rest);

export const diskFull = (caller = "nightly", rest: object = {}) =>
  sentryEvent("OSError", "no space left on device", [caller, "write_invoice"], rest);

export const badNumber = (caller = "upload", rest: object = {}) =>
  sentryEvent("NumberFormatException", 'For input string: "n/a"', [caller, "read_quantity"], rest);

/** For an event's fields. */
export const minutesAgo = (minutes: number) => ({ timestamp: new Date(Date.now() - minutes * 60_000).toISOString() });

export const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));

export const jsonLines = (records: unknown[]) => records.map((record) => `${JSON.stringify(record)}\n`).join("");

/** One bug by way of different callers: each is another fingerprint, and similarity joins them. */
export const noIban = (caller = "payout", rest: object = {}) =>
  sentryEvent(
    "AttributeError",
    "'NoneType' object has no attribute 'iban'",
    [caller, "build_transfer", "target_account"],
    rest,
  );

/** With another `what`, it is only suggested. */
export const exportFailed = (what: string, rest: object = {}) =>
  sentryEvent(
    "ExportError",
    `the nightly export of ${what} could not be written to the archive`,
    ["run", "write_export"],
    rest,
  );
