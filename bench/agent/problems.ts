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
export const DECLINED = says("the declined cards", /CardDeclined|card declin|declined card/);
export const BAD_AMOUNT = says("the unparsed amount", /NumberFormatException|For input string|Money\.parse/);
export const NO_ADDRESS = says("the missing address", /NullPointerException|\bNPE\b|countryRisk/);
export const NO_RATES = says("the empty list of rates", /boundsError|index out of (?:range|bounds)/);
export const SLOW_CARRIER = says("the carrier's timeout", /url\.Error|deadline exceeded/);
export const CHUNK = says("the chunk that fails to load", /ChunkLoadError|loading chunk|chunk[ -]load/);
