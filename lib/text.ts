/** PostgreSQL stores neither NUL nor half a surrogate pair. */
export function storable(text: string): string {
  return text.replaceAll("\0", "").toWellFormed();
}

/** JSON for PostgreSQL. JSON.stringify spells the same two as escapes, wherever in the value they are. */
export function storableJson(value: unknown): string {
  const json = JSON.stringify(value);
  return json.includes("\\u") ? json.replace(/(\\\\)|\\u(?:0000|d[89a-f]..)/g, "$1") : json;
}

/** At most `length` UTF-16 units, ending in an ellipsis where something was left out. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** By hand, since loading the locale data would be a tenth of the time that `triage` takes to start. */
export function formatCount(count: number): string {
  return String(count).replace(/(?<!\.\d*)\B(?=(?:\d{3})+(?!\d))/g, ",");
}

/** Never 100% or 0% for a share that is only near it. */
export function percent(share: number): string {
  const near = share > 0 && share < 1 ? Math.min(Math.max(share, 0.001), 0.999) : share;
  return `${Number((near * 100).toFixed(1))}%`;
}

/** A call may cost a fraction of a cent, which is not nothing. Nor is a price that nobody knows. */
export function dollars(amount: number | null): string {
  if (amount === null) return "unknown";
  if (amount > 0 && amount < 0.0001) return "under $0.0001";
  const [whole, cents] = amount
    .toFixed(amount > 0 && amount < 0.1 ? 4 : 2)
    .replace(/(?<=\.\d\d+?)0+$/, "")
    .split(".");
  return `$${formatCount(Number(whole))}.${cents}`;
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** A copy for keeping. V8 makes a piece of a string point into the whole, which can then never be freed. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}

/** As SQL quotes a name. */
export const doubleQuoted = (name: string) => `"${name.replaceAll('"', '""')}"`;
