import type { LineFormat } from "../line";
import type { Entries } from "./entries";
import { ROLE } from "./keys";
import { namedLevel } from "./levels";
import { readPairs } from "./pairs";
import { readEntries, type Settled } from "./structured";

/** Heroku's router writes its level as `at`, and says what went wrong in `desc`. */
function herokuFields(entries: Entries): Settled | undefined {
  const at = entries.all[0];
  const level = at?.key.plain === "at" ? namedLevel(String(at.value)) : undefined;
  if (!at || !level) return undefined;
  at.taken = true;
  // On a router line, `service` is the time that the dyno took.
  const service = entries.named("dyno") ? "router" : undefined;
  return { level, service, message: entries.takeNamed("desc") };
}

export const readLogfmt: LineFormat = (line, clock) => {
  const entries = readPairs(line, 0);
  if (!entries || entries.all.length < 2) return undefined;
  const fields = readEntries("logfmt", entries, clock, herokuFields(entries));
  // Settings that a program prints are pairs too, and may well have a `text` or an `error` among them.
  const messageKey = entries.get(ROLE.message)?.key.plain;
  const isRecord =
    fields?.timestamp ?? fields?.level ?? entries.get(ROLE.status) ?? /^(?:msg|message|event)$/.test(messageKey ?? "");
  return isRecord ? fields : undefined;
};
