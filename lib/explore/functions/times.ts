import { refuse, refuseName } from "@/lib/plan/mistake";
import { plain } from "@/lib/plan/types";
import { call, constant, type Term } from "../planner/term";
import {
  argument,
  counted,
  define,
  type Definition,
  DOUBLE,
  fixedChoice,
  INTEGER,
  native,
  STRING,
  type Use,
} from "./define";

const TIMESTAMP = plain("timestamp");
const UNITS = ["second", "minute", "hour", "day", "week", "month", "quarter", "year"];
const PARTS = [...UNITS, "epoch", "millisecond", "dow", "isodow", "doy", "isoyear"];

function partOf(use: Use): Term {
  const [unit, time] = counted(use, 2);
  const part = constant(fixedChoice(use, unit, "unit", PARTS), STRING);
  const whole = time.type.kind === "interval" ? time : argument(use, time, TIMESTAMP, "time");
  return use.name === "extract"
    ? call("pg_catalog.extract($1, $2)", plain("decimal"), part, whole)
    : call("date_part($1, $2)", DOUBLE, part, whole);
}

function zoneOf(use: Use, given: Term): Term {
  const zone = argument(use, given, STRING, "zone");
  if (zone.kind !== "value" || typeof zone.value !== "string") return zone;
  try {
    // PostgreSQL would take "+02:00" for two hours west.
    if (!/^[-+]/.test(zone.value)) new Intl.DateTimeFormat("en", { timeZone: zone.value });
    else throw new RangeError();
    return zone;
  } catch {
    return refuseName(
      "time zone",
      zone.value,
      ["UTC", ...Intl.supportedValuesOf("timeZone")],
      given.at,
      "Name one such as Europe/Berlin.",
    );
  }
}

function shifted(use: Use, template: string, [time, zone]: [Term, Term, ...Term[]]): Term {
  return call(template, TIMESTAMP, argument(use, time, TIMESTAMP, "time"), zoneOf(use, zone));
}

const TO_LOCAL = "timezone($2, timezone('UTC', $1))";

function truncated(use: Use): Term {
  const [given, time, zone] = counted(use, 2, 3);
  const unit = constant(fixedChoice(use, given, "unit", UNITS), STRING);
  const whole = time.type.kind === "interval" && !zone ? time : argument(use, time, TIMESTAMP, "time");
  if (!zone) return call("date_trunc($1, $2)", whole.type, unit, whole);
  return call("date_trunc($1, $2::timestamptz, $3)::timestamp", TIMESTAMP, unit, whole, zoneOf(use, zone));
}

/** In PostgreSQL its direction depends on whether the time has a zone, which no time here has. */
function atTimeZone(use: Use): Term {
  const [zone, time] = counted(use, 2);
  const isInstant = (part: Term): boolean =>
    part.kind === "column"
      ? part.keyId !== undefined
      : part.kind === "value"
        ? part.type.kind !== "timestamp" || part.value === use.checking.now.toISOString()
        : "template" in part && !/timezone\(|::(?:date|timestamp)/.test(part.template) && part.args.every(isInstant);
  if (time.type.kind !== "timestamp" || !isInstant(time))
    refuse(
      "AT TIME ZONE could mean either way here. Write to_local(time, 'zone') or from_local(time, 'zone').",
      use.at,
    );
  return shifted(use, TO_LOCAL, [time, zone]);
}

const INTERVAL_PARTS = ["years", "months", "weeks", "days", "hours", "mins", "secs"];

function makeInterval(use: Use): Term {
  const parts = INTERVAL_PARTS.map((name, index) => {
    const given = use.named.get(name) ?? counted(use, 0, INTERVAL_PARTS.length)[index] ?? constant(0, INTEGER);
    return argument(use, given, name === "secs" ? DOUBLE : INTEGER, name);
  });
  return call("make_interval($1::int, $2::int, $3::int, $4::int, $5::int, $6::int, $7)", plain("interval"), ...parts);
}

export const TIMES: Definition[] = [
  define(
    "now()",
    "When the query began",
    (use) => counted(use, 0) && constant(use.checking.now.toISOString(), TIMESTAMP),
  ),
  define(
    "current_date",
    "That day, in UTC",
    (use) => counted(use, 0) && constant(use.checking.now.toISOString().slice(0, 10), plain("date")),
  ),
  define("date_trunc('unit', time, 'zone'?)", `The start of its ${UNITS.join(", ")}`, truncated),
  native("date_bin(interval, time, origin?)", "The start of its interval, such as '15 minutes'", [
    ["interval, timestamp -> timestamp", "date_bin($1, $2, timestamp '2001-01-01')"],
    "interval, timestamp, timestamp -> timestamp",
  ]),
  define("extract(unit FROM time)", `Of a time or an interval: ${PARTS.join(", ")}`, partOf, {
    names: ["extract", "date_part"],
  }),
  native("date(time)", "Its day", [["timestamp -> date", "$1::date"]]),
  native("make_date(year, month, day)", "That day", ["integer, integer, integer -> date"]),
  define("make_interval(days => 2, mins => n)", `Of ${INTERVAL_PARTS.join(", ")}`, makeInterval, {
    options: INTERVAL_PARTS,
  }),
  native("age(later?, earlier)", "The years, months, days and time between, by default until today", [
    "timestamp, timestamp? -> interval",
  ]),
  native("justify_interval(interval)", "With 24 hours as a day, and 30 days as a month", ["interval -> interval"]),
  native(
    "to_char(value, format)",
    "A time, an interval or a number as text, such as 'YYYY-MM-DD HH24:MI'",
    ["timestamp", "interval", "decimal", "double"].map((kind) => `${kind}, string -> string`),
  ),
  native("to_date(text, format)", "Reads a day in such a format", ["string, string -> date"]),
  native("to_timestamp(text, format)", "Reads text in such a format, or alone, seconds since 1970", [
    ["double -> timestamp", "to_timestamp($1)::timestamp"],
    ["string, string -> timestamp", "to_timestamp($1, $2)::timestamp"],
  ]),
  define("to_local(time, 'zone')", "What clocks in a zone such as 'Europe/Berlin' showed then", (use) =>
    shifted(use, TO_LOCAL, counted(use, 2)),
  ),
  define("time AT TIME ZONE 'zone'", "The same, of a built-in table's column or now()", atTimeZone, {
    names: ["timezone"],
  }),
  define("from_local(time, 'zone')", "The moment at which clocks in that zone showed this", (use) =>
    shifted(use, "timezone('UTC', timezone($2, $1))", counted(use, 2)),
  ),
];
