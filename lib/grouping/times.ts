// Dates and times that span several words, in a text whose numbers are masked already.

const MONTH = String.raw`(?:Jan(?:uary)?|Feb(?:ruary)?|Mar(?:ch)?|Apr(?:il)?|May|June?|July?|Aug(?:ust)?|Sep(?:t|tember)?|Oct(?:ober)?|(?:Nov|Dec)(?:ember)?)\b\.?`;
const MONTH_IN_DATE = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";
const LONG_WEEKDAY = "(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day";
const WEEKDAY = `(?:${LONG_WEEKDAY}|Mon|Tues?|Wed|Thu(?:rs?)?|Fri|Sat|Sun)`;
const DAY = "<num>(?:st|nd|rd|th)?";
const NOON = String.raw` ?(?:[AP]M\b|[ap]m\b|[ap]\.m\.)`;
const ZONE = [
  String.raw` (?:UTC|GMT)\b(?:[+-]?<num>(?::<num>)?)?`,
  String.raw` (?:[ECMP][SD]?T|[CEWM]ES?T|[ABHIJKNS][SD]T|A[ECWK][SD]T|NZ[SD]T|MSK|SGT|HKT|BRT)\b`,
  String.raw` \([A-Z][A-Za-z ]{1,40} Time\)|\[[A-Z]\w{2,15}/[\w/]{2,30}\]`,
  // Go prints an offset, a zone and its monotonic clock.
  String.raw` <num>(?= [A-Z]{3,4}\b(?<=T|UTC))| m=<num>`,
].join("|");

/** In the order in which they apply. Each match becomes one "<time>". */
export const TIMES = [
  String.raw`(?:${DAY}(?:[ /-]| of ))?\b${MONTH},?[ /-]${DAY}(?:, <num>(?![:\w]))?(?:(?<!, <num>) <num>(?![:\w])| <time>(?: [A-Z]{3,4})? <num>)?|${DAY}(?: of)? ${MONTH}`,
  String.raw`<num>-(?:${MONTH_IN_DATE}|${MONTH_IN_DATE.toUpperCase()})-<num>|<num>(?::<num>)?${NOON}|\b${LONG_WEEKDAY}\b`,
  String.raw`(?:\b${WEEKDAY},? )?(?:<num>[/.]<num>[/.]<num>,? (?:<num>:<num>|<time>)|<time>)(?:(?:,? |:| at )(?:<time>|<num>:<num>)|${NOON}|${ZONE})*`,
].map((source) => new RegExp(source, "g"));
