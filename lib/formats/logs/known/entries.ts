import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import { type Key, ROLE } from "./keys";
import { namedLevel, pinoLevel } from "./levels";

export type Value = string | number | boolean;

export interface Entry {
  key: Key;
  value: Value;
  /** It filled a field, so it is no attribute. */
  taken: boolean;
}

const NOTHING = /^(?:-|0|<nil>|nil|null|none|undefined|false|true|ok|0{5,})$/i;
const HTTP_STATUS = /^[1-5]\d\d$/;
const ERROR_CODE = /^[\w.-]{1,60}$/;
const REQUEST_LINE = /^[A-Z]{3,10} \S/;
/** A smaller number under a key such as `time` is a duration. */
const EARLIEST_EPOCH = 1e8;

/** Whether the value is of the kind that the role needs, so that `status: "queued"` stays an attribute. */
function suits(role: number, key: Key, value: Value): boolean {
  if (typeof value === "boolean" || value === "") return false;
  const isText = typeof value === "string";
  switch (role) {
    case ROLE.time:
    case ROLE.date:
      return isText || value >= EARLIEST_EPOCH;
    case ROLE.level:
      if (key.plain === "status") return isText && value.length > 3 && namedLevel(value) !== undefined;
      return (isText ? namedLevel(value) : pinoLevel(value)) !== undefined;
    case ROLE.stack:
      return isText && (value.includes("\n") || (key.plain.includes("stack") && value.includes(" ")));
    case ROLE.error:
      return !NOTHING.test(String(value));
    case ROLE.service:
      return isText && value !== "-";
    case ROLE.trace:
      return isText && value.length <= LIMITS.idCharacters && !NOTHING.test(value);
    case ROLE.status:
      return HTTP_STATUS.test(String(value));
    case ROLE.code:
      return ERROR_CODE.test(String(value)) && !NOTHING.test(String(value));
    case ROLE.request:
      return isText && REQUEST_LINE.test(value);
    default:
      return true;
  }
}

const ROLE_COUNT = Object.keys(ROLE).length;
const NO_ENTRIES = Array.from<Entry | undefined>({ length: ROLE_COUNT });
const NO_RANKS = Array.from({ length: ROLE_COUNT }, () => 1000);

/** The keys and values of one JSON object, logfmt line or table row, with the best entry for each role. */
export class Entries {
  readonly all: Entry[] = [];
  private readonly best = NO_ENTRIES.slice();
  private readonly ranks = NO_RANKS.slice();

  add(key: Key, value: Value): void {
    const entry = { key, value, taken: false };
    this.all.push(entry);
    for (const { role, rank } of key.claims) {
      if (rank >= (this.ranks[role] ?? 0) || !suits(role, key, value)) continue;
      this.best[role] = entry;
      this.ranks[role] = rank;
    }
  }

  get(role: number): Entry | undefined {
    return this.best[role];
  }

  text(role: number): string | undefined {
    const entry = this.best[role];
    return entry && String(entry.value);
  }

  /** As `text`, and keeps the entry out of the attributes. */
  take(role: number): string | undefined {
    const entry = this.best[role];
    if (entry) entry.taken = true;
    return entry && String(entry.value);
  }

  named(plain: string): Entry | undefined {
    for (const entry of this.all) if (entry.key.plain === plain) return entry;
    return undefined;
  }

  textNamed(plain: string): string | undefined {
    const entry = this.named(plain);
    return entry && String(entry.value);
  }

  takeNamed(plain: string): string | undefined {
    const entry = this.named(plain);
    if (entry) entry.taken = true;
    return entry && String(entry.value);
  }

  /** What has not been taken. */
  attributes(): Record<string, string> {
    const attributes: Record<string, string> = {};
    let count = 0;
    for (const { key, value, taken } of this.all) {
      if (taken || value === "" || key.name === "") continue;
      attributes[key.name] = shorten(String(value), LIMITS.nameCharacters);
      if (++count === LIMITS.tagsPerEvent) break;
    }
    return attributes;
  }
}
