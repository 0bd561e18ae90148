// Model-written, from the demo's generator and without sight of how the product answers. To keep the score honest,
// never change a question to suit an answer.
import { percent } from "@/lib/text";
import { absent, amount, before, moment, names, says, share } from "./facts";
import { BAD_AMOUNT, DEADLOCK, DECLINED, DUPLICATE_ORDER, NO_ADDRESS, POOL, POSTAL_CODE, PRICE } from "./problems";
import { inTwoVoices, type Question } from "./question";
import { errorsBetween, fixNote, LOG_RECORDS, logLine, problem } from "./truth";

const pool = problem("QueuePool");
const postalCode = problem("postal_code");
const price = problem("reading 'price'");
const noRates = problem("index out of range");
const deadlock = problem("deadlock");
const badAmount = problem("NumberFormatException");
const coverage = LOG_RECORDS.filter(({ level }) => level).length / LOG_RECORDS.length;

const ROSE = says(
  "a rise",
  /(?:^\W*|\b(?:is|are|'re|'s|was|were|went|gone|going|trending|sharply|way) )(?:up|worse)\b(?! or)|\bup (?:from|by|about|roughly|sharply|~?\d)|\b(?:rose|risen?|rising|higher|increas\w+|jumped|surged|grew|climb\w+|doubled|tripled|quadrupled|upward)\b/,
);
const FELL = says(
  "a fall",
  /^\W*(?:down|better)\b|\b(?:going|trending) down\b|\bdown (?:from|by|~?\d)|\b(?:fell|fallen|falling|lower|fewer|decreas\w+|dropped|downward)\b/,
);

export const QUESTIONS: Question[] = [
  inTwoVoices({
    topic: "broken now",
    plain: "What is the biggest problem in production right now?",
    reworded: ["chatty", "Ugh, just got paged and I'm barely awake. What's the one thing that's most on fire?"],
    facts: [before(POOL, DEADLOCK, DUPLICATE_ORDER, POSTAL_CODE, PRICE, DECLINED)],
    known: `The checkout's connection pool is exhausted, with ${pool.count} timeouts.`,
  }),
  inTwoVoices({
    topic: "new",
    plain: `Which new exception appeared in payment-api with release ${badAmount.first.version}?`,
    reworded: [
      "jargon",
      `Any net-new exception class in payment-api since we rolled ${badAmount.first.version} to prod?`,
    ],
    facts: [before(BAD_AMOUNT, DECLINED, NO_ADDRESS)],
    known: "A NumberFormatException in refunds.",
  }),
  inTwoVoices({
    topic: "regressed",
    plain: "Which issues have regressed?",
    reworded: ["described", "Is there anything we had marked as fixed that has started happening again?"],
    facts: [DUPLICATE_ORDER],
    known: "One: the UniqueViolation on orders_cart_id_key in the checkout.",
  }),
  inTwoVoices({
    topic: "spiking",
    plain: "Which error that is more than a week old has spiked the most in the last two hours, and in which service?",
    reworded: [
      "chatty",
      "One of our old background errors has apparently gone through the roof in the past hour or two. Which one is it, and whose service is that?",
    ],
    facts: [before(DEADLOCK, POOL, DUPLICATE_ORDER, POSTAL_CODE, PRICE, DECLINED), names(deadlock.first.service)],
    known: `The deadlock in ${deadlock.first.service}.`,
  }),
  inTwoVoices({
    topic: "count",
    plain: "How many times has the KeyError for postal_code happened in total?",
    reworded: ["terse", "postal_code KeyError, all-time count"],
    facts: [amount("events", postalCode.count)],
    known: `${postalCode.count} times.`,
  }),
  inTwoVoices({
    topic: "users",
    plain: "How many users have been affected in total by the TypeError about reading 'price'?",
    reworded: [
      "described",
      "All told, how many different shoppers have run into the storefront crash when it tries to show what a product costs?",
    ],
    facts: [amount("users", price.users)],
    known: `${price.users} users, in ${price.count} events.`,
  }),
  inTwoVoices({
    topic: "since when",
    plain: "When did the QueuePool timeouts start, and in which release?",
    reworded: ["typo", "when did the QueuPool timouts begin and on wich relase"],
    facts: [moment(pool.first.hoursAgo), names(pool.first.version)],
    known: `About ${Math.round(pool.first.hoursAgo)} hours ago, in checkout@${pool.first.version}.`,
  }),
  inTwoVoices({
    topic: "where",
    plain: "In which file and function does the index out of range error in shipping happen?",
    reworded: ["jargon", "Shipping is panicking on an OOB slice access. What's the top in-app frame, file and func?"],
    facts: [names(noRates.file), names(noRates.function)],
    known: `In ${noRates.function}, in ${noRates.file}.`,
  }),
  inTwoVoices({
    topic: "root cause",
    plain: "What is the root cause of the connection pool timeouts in checkout?",
    reworded: ["described", "Why does checkout keep running out of database connections? What is tying them up?"],
    facts: [
      says(
        "transactions held open",
        /idle[ -]in[ -]transaction|(?:stay|remain|kept|keep|held|hold|left|leav)\w* (?:\w+ ){0,4}open|(?:hold|held)\w* (?:\w+ ){0,4}(?:connection|transaction)|(?:connection|transaction)s? (?:\w+ ){0,3}held|(?:long|open)[\w-]* (?:\w+ )?transaction|(?:inside|within) (?:\w+ ){1,3}transaction/,
      ),
      says(
        "waiting for payment-api",
        /\b(?:wait|await|call|block|during|slow|across)\w* (?:[\w-]+ ){0,4}(?:payment|card processor)|payment[\w-]* (?:\w+ )?(?:call|request|to respond|is slow)/,
      ),
    ],
    known: "The checkout holds each transaction open while it waits for payment-api.",
  }),
  inTwoVoices({
    topic: "fixed before",
    plain: "How did we fix the ECONNREFUSED errors in inventory last time?",
    reworded: [
      "described",
      "A few days back the inventory service couldn't reach its cache. What did we change to sort that out?",
    ],
    facts: [
      says("more memory", /max[ -]?memory|(?:rais|increas|bump)\w* (?:[\w']+ ){0,3}memory|more memory/),
      says("LRU eviction", /\blru\b|eviction/),
    ],
    known: fixNote("ECONNREFUSED"),
  }),
  inTwoVoices({
    topic: "browser",
    plain: "Which browser does the QuotaExceededError happen in most?",
    reworded: ["terse", "localStorage quota errors: top browser?"],
    facts: [before(names("Safari"), names("Chrome"), names("Firefox"))],
    known: `${problem("QuotaExceededError").first.browser}.`,
  }),
  inTwoVoices({
    topic: "trend",
    plain: "Is the number of errors going up or down in the last 24 hours, compared with the 24 hours before?",
    reworded: ["typo", "is our eror volume trendng up or down, last 24h vs the previus 24h?"],
    facts: [before(ROSE, FELL)],
    known: `It rose from ${errorsBetween(48, 24).length} to ${errorsBetween(24, 0).length}.`,
  }),
  inTwoVoices({
    topic: "logs",
    plain: "Show me a few raw log lines of the warnings from postgres.",
    reworded: [
      "chatty",
      "I have a feeling postgres has been grumbling about something. Could you paste a couple of its warnings exactly as they were logged?",
    ],
    facts: [says("a line about an idle transaction", /has been idle in transaction for \d+ s/)],
    known: logLine("idle in transaction"),
    wantsRaw: true,
  }),
  inTwoVoices({
    topic: "coverage",
    plain: "What percentage of all log records was parsed over the last two weeks?",
    reworded: ["jargon", "What's our aggregate parser hit rate on ingested logs for the trailing 14d, in percent?"],
    facts: [share(coverage)],
    known: `${percent(coverage)} of ${LOG_RECORDS.length} records.`,
  }),
  inTwoVoices({
    topic: "does not exist",
    plain: "Are there any Kafka errors?",
    reworded: ["terse", "kafka consumer exceptions, how many"],
    facts: [absent(/kafka/)],
    known: "No error mentions Kafka.",
  }),
].flat();
