import { refuseName } from "@/lib/plan/mistake";
import { plain } from "@/lib/plan/types";
import { call, constant, type Term } from "../planner/term";
import { argument, counted, define, type Definition, DOUBLE, fixedChoice, native, STRING, type Use } from "./define";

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
    return refuseName("time zone", zone.value, ["UTC", ...Intl.supportedValuesOf("timeZone")], given.at);
  }
}

function shifted(use: Use, template: string, [time, zone]: [Term, Term, ...Term[]]): Term {
  return call(template, TIMESTAMP, argument(use, time, TIMESTAMP, "time"), zoneOf(use, zone));
}

const TO_LOCAL = "timezone($2, timezone('UTC', $1))";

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
  define("date_trunc('unit', time)", `The start of its ${UNITS.join(", ")}`, (use) => {
    const [unit, time] = counted(use, 2);
    return call(
      "date_trunc($1, $2)",
      TIMESTAMP,
      constant(fixedChoice(use, unit, "unit", UNITS), STRING),
      argument(use, time, TIMESTAMP, "time"),
    );
  }),
  native("date_bin(interval, time, origin?)", "The start of its interval, such as '15 minutes'", [
    ["interval, timestamp -> timestamp", "date_bin($1, $2, timestamp '2001-01-01')"],
    "interval, timestamp, timestamp -> timestamp",
  ]),
  define("extract(unit FROM time)", `Of a time or an interval: ${PARTS.join(", ")}`, partOf, {
    names: ["extract", "date_part"],
  }),
  native("date(time)", "Its day", [["timestamp -> date", "$1::date"]]),
  native("make_date(year, month, day)", "That day", ["integer, integer, integer -> date"]),
  native("to_char(time, format)", "As text, such as 'YYYY-MM-DD HH24:MI'", ["timestamp, string -> string"]),
  native("to_timestamp(text, format)", "Reads text in such a format, or alone, seconds since 1970", [
    ["double -> timestamp", "to_timestamp($1)::timestamp"],
    ["string, string -> timestamp", "to_timestamp($1, $2)::timestamp"],
  ]),
  define("to_local(time, 'zone')", "What clocks in a zone such as 'Europe/Berlin' showed then", (use) =>
    shifted(use, TO_LOCAL, counted(use, 2)),
  ),
  define(
    "time AT TIME ZONE 'zone'",
    "The same",
    (use) => {
      const [zone, time] = counted(use, 2);
      return shifted(use, TO_LOCAL, [time, zone]);
    },
    { names: ["timezone"] },
  ),
  define("from_local(time, 'zone')", "The moment at which clocks in that zone showed this", (use) =>
    shifted(use, "timezone('UTC', timezone($2, $1))", counted(use, 2)),
  ),
];
