// The demo's problems, each by its own words or by a fair description.
import { says } from "./facts";

export const POOL = says(
  "the pool timeout",
  /QueuePool|(?:connection|database|db)[ -]pool|pool (?:\w+ ){0,2}(?:exhaust|timeout|limit|dry|starv)|out of (?:database |db )?connections/,
);
export const DEADLOCK = says("the deadlock", /deadlock/);
export const DUPLICATE_ORDER = says(
  "the duplicate order",
  /UniqueViolation|OrderFailed|orders_cart_id_key|duplicate[ -](?:key|order|cart)|unique[ -]constraint|could not save order/,
);
export const POSTAL_CODE = says("the missing postal code", /postal[_ ]code|KeyError/);
export const UNKNOWN_COUPON = says("the unknown coupon", /AttributeError|expires_at/);
export const CACHE_DOWN = says("the unreachable cache", /ECONNREFUSED|\bredis\b|connectCache/);
export const BAD_FEED = says("the supplier's feed", /SyntaxError|not valid JSON|readFeed/);
export const NO_RATES = says(
  "the empty list of rates",
  /boundsError|out[ -]of[ -](?:range|bounds)|empty (?:\w+ ){0,2}(?:slice|list|array)/,
);
export const CARRIER_TIMEOUT = says(
  "the carrier's timeout",
  /url\.Error|deadline exceeded|carrier(?:'s)? (?:\w+ ){0,2}time[sd]? ?out/,
);
export const DISK_FULL = says("the full disk", /PathError|no space left|full disk|disk (?:\w+ )?full/);
