import { closest, distance } from "fastest-levenshtein";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/lib/clock";
import { LEVELS } from "@/lib/formats/event";
import { SEVERITIES, type Severity } from "@/lib/grouping/severity";

export const STATES = [
  "open",
  "resolved",
  "ignored",
  "regressed",
  "new",
  "spiking",
  "assigned",
  "unassigned",
  "error",
  "log",
] as const;
export type State = (typeof STATES)[number];

export type Comparison = "<" | "<=" | "=" | ">=" | ">";

export type Filter =
  | { key: "is"; state: State }
  | { key: "severity"; comparison: Comparison; severity: Severity }
  | { key: "age" | "seen"; comparison: Comparison; milliseconds: number }
  | { key: "count" | "users"; comparison: Comparison; number: number }
  | { key: "issue" | "cluster"; ids: number[] }
  | { key: "level" | "service" | "release" | "first_release" | "environment"; value: string }
  | { key: "assigned" | "stack" | "user" | "has"; value: string };

/** Each key with what it does, and the values that it suggests by itself. */
export const KEYS = {
  is: { about: "status, news or kind", values: STATES },
  severity: { about: "error, warn or info", values: ["error", "warn", "info", ">=warn"] },
  level: { about: "an event's own level", values: LEVELS.toReversed() },
  service: { about: "the service" },
  release: { about: "seen in a release" },
  first_release: { about: "began in a release" },
  environment: { about: "seen in an environment" },
  assigned: { about: "me, none or a person", values: ["me", "none"] },
  stack: { about: "a function or file in the stack" },
  age: { about: "since it was first seen", values: ["<1h", "<24h", "<7d", ">30d"] },
  seen: { about: "since it was last seen", values: ["<1h", "<24h", ">7d"] },
  count: { about: "how many events", values: [">10", ">100", ">1k", "1"] },
  users: { about: "how many users", values: [">0", ">10", ">100"] },
  user: { about: "met by one user" },
  has: { about: "has a tag" },
  issue: { about: "by its id" },
  cluster: { about: "in a cluster" },
} satisfies Record<Filter["key"], { about: string; values?: readonly string[] }>;

/** Other spellings, mostly Sentry's. */
const KEY_ALIASES = new Map(
  Object.entries({
    env: "environment",
    status: "is",
    assignee: "assigned",
    firstseen: "age",
    lastseen: "seen",
    timesseen: "count",
    events: "count",
    firstrelease: "first_release",
  }),
);
const VALUE_ALIASES = new Map(Object.entries({ unresolved: "open", archived: "ignored", warning: "warn" }));
const UNITS_MS = new Map(Object.entries({ s: 1000, m: MINUTE_MS, h: HOUR_MS, d: DAY_MS, w: 7 * DAY_MS }));
/** Sentry writes "age:-24h" for "age:<24h". */
const SIGNS = new Map<string, Comparison>([
  ...(["<", "<=", "=", ">=", ">"] as const).map((sign) => [sign, sign] as const),
  ["-", "<"],
  ["+", ">"],
]);

const isKey = (name: string): name is Filter["key"] => Object.hasOwn(KEYS, name);

/** Undefined for the name of a tag. */
export function keyNamed(written: string): Filter["key"] | undefined {
  const name = KEY_ALIASES.get(written.toLowerCase()) ?? written.toLowerCase();
  return isKey(name) ? name : undefined;
}

/** The choice that a slip of the fingers would have made into this. */
export function meant(written: string, choices: readonly string[]): string | undefined {
  const nearest = closest(written.toLowerCase(), choices);
  return distance(written.toLowerCase(), nearest) <= Math.min(2, Math.floor(nearest.length / 3)) ? nearest : undefined;
}

function oneOf<Choice extends string>(
  value: string,
  choices: readonly Choice[],
  fail: (advice: string) => never,
): Choice {
  const name = VALUE_ALIASES.get(value.toLowerCase()) ?? value.toLowerCase();
  const guess = meant(name, choices);
  return (
    choices.find((choice) => choice === name) ??
    fail(guess ? `Did you mean ${guess}?` : `Use one of ${choices.join(", ")}.`)
  );
}

export function readFilter(key: Filter["key"], value: string, fail: (advice: string) => never): Filter {
  if (!value) fail(`Put a value right after the colon: ${KEYS[key].about}.`);
  const [, sign = "", rest = ""] = /^([<>]=?|[=+-])?(.*)$/s.exec(value) ?? [];
  const [, digits, unit = ""] = /^(\d{1,12}(?:\.\d+)?)([a-z]?)$/.exec(rest.toLowerCase().replaceAll(",", "")) ?? [];
  switch (key) {
    case "is":
      return { key, state: oneOf(value, STATES, fail) };
    case "level":
      return { key, value: oneOf(value, LEVELS, fail) };
    case "severity":
      return { key, comparison: SIGNS.get(sign) ?? "=", severity: oneOf(rest, SEVERITIES, fail) };
    case "age":
    case "seen": {
      const milliseconds = Number(digits) * (UNITS_MS.get(unit) ?? NaN);
      if (Number.isNaN(milliseconds) || sign === "=")
        fail(`Give a span in s, m, h, d or w, such as ${key}:<1h or ${key}:>7d.`);
      return { key, comparison: SIGNS.get(sign) ?? "<", milliseconds };
    }
    case "issue":
    case "cluster":
      if (!/^\d{1,9}(?:,\d{1,9})*$/.test(value)) fail(`Give an id or several, such as ${key}:5 or ${key}:5,8.`);
      return { key, ids: value.split(",").map(Number) };
    case "count":
    case "users": {
      const number = Number(digits) * ({ "": 1, k: 1e3, m: 1e6 }[unit] ?? NaN);
      if (Number.isNaN(number) || sign === "-" || sign === "+") fail(`Give a number, such as ${key}:5 or ${key}:>100.`);
      return { key, comparison: SIGNS.get(sign) ?? "=", number };
    }
    default:
      return { key, value };
  }
}
