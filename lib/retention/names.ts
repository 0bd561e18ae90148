import { z } from "zod";

const isEmail = (name: string) => /^\S+@\S+\.\S+$/.test(name);
const isIp = (name: string) => z.union([z.ipv4(), z.ipv6()]).safeParse(name).success;
const isLongId = (name: string) => /^(?=.*[1-9])\S{16,}$/.test(name);

/** "42" or "admin" in a message may be anything. An email address, an IP address or a long id can only be one user. */
export const isUnmistakable = (name: string) => isEmail(name) || isIp(name) || isLongId(name);

/** What programs put where they have no user. */
export const isPlaceholder = (name: string) =>
  /^(?:[0-]*|-1|null|nil|none|undefined|unknown|anonymous|guest|\[redacted.*)$/.test(name);

const escaped = (text: string) => text.replace(/[!-/:-@[-`{-~]/g, "\\$&");

/** After an escape of JSON or of a URL, a letter does not go on a word. */
const afterEscape = String.raw`(?<=\\[nrt]|\\u[0-9a-f]{4}|%[0-9a-f]{2})`;

function wholeName(name: string): string {
  if (isEmail(name)) {
    const spellings = [name, encodeURIComponent(name)].map(escaped).join("|");
    return String.raw`(?:${afterEscape}|(?<![a-z0-9_]|[a-z0-9][.+'-]))(?:${spellings})(?![a-z0-9]|[.-][a-z0-9])`;
  }
  const joiner = isIp(name) ? (name.includes(":") ? ":" : String.raw`\.`) : undefined;
  const [before, after] = joiner ? [`|[0-9a-f]${joiner}`, `|${joiner}[0-9a-f]`] : ["", ""];
  return `(?:${afterEscape}|(?<![a-z0-9]${before}))${escaped(name)}(?![a-z0-9]${after})`;
}

/** A regular expression for any of the names, whole. PostgreSQL and JavaScript read it alike, when told to ignore case. */
export const patternOf = (names: string[]) => names.map(wholeName).join("|") || "(?!)";
