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
export const PRICE = says("the missing price", /\bTypeError|reading \W?price|displayPrice|(?:undefined|missing) price/);
export const CHUNK = says("the chunk that fails to load", /ChunkLoadError|loading chunk|chunk[ -]load/);
export const CHECKOUT_DOWN = says(
  "the failed calls to the checkout",
  /ApiError|\b503s?\b|service unavailable|checkout (?:requests?|calls?) (?:\w+ )?fail|(?:requests?|calls?) to (?:the )?checkout/,
);
export const STORAGE_FULL = says("the full storage", /QuotaExceededError|DOMException|exceeded the quota|localStorage/);
export const UNKNOWN_COUPON = says("the unknown coupon", /AttributeError|expires_at/);
export const CACHE_DOWN = says("the unreachable cache", /ECONNREFUSED|\bredis\b|connectCache/);
export const BAD_FEED = says("the supplier's feed", /SyntaxError|not valid JSON|readFeed/);
