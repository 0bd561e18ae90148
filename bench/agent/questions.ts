// Model-written, from the demo's generator and without sight of how the product answers. To keep the score honest,
// never change a question to suit an answer.
import { percent } from "@/lib/text";
import { absent, amount, before, moment, names, says, share } from "./facts";
import {
  BAD_FEED,
  CACHE_DOWN,
  CHECKOUT_DOWN,
  CHUNK,
  DEADLOCK,
  DUPLICATE_ORDER,
  POOL,
  POSTAL_CODE,
  PRICE,
  STORAGE_FULL,
  UNKNOWN_COUPON,
} from "./problems";
import { inTwoVoices, type Question } from "./question";
import { errorsBetween, fixNote, LOG_RECORDS, logLine, problem } from "./truth";

const WEEK_HOURS = 7 * 24;

const postalCode = problem("postal_code");
const expiredCard = problem("expired card");
const badAmount = problem("NumberFormatException");
const price = problem("reading 'price'");
const badFeed = problem("is not valid JSON");
const chunk = problem("ChunkLoadError");
const chunksInChrome = chunk.events.filter(({ browser }) => browser?.startsWith("Chrome")).length / chunk.count;
const unparsed = LOG_RECORDS.filter(({ level }) => !level).length;
const paymentErrors = (weeksAgo: number) =>
  errorsBetween((weeksAgo + 1) * WEEK_HOURS, weeksAgo * WEEK_HOURS).filter(({ service }) => service === "payment-api")
    .length;

const ROSE = says(
  "a rise",
  /(?:^\W*|\b(?:is|are|'re|'s|was|were|went|gone|going|trending|sharply|way) )(?:up|worse)\b(?! or)|\bup (?:from|by|about|roughly|sharply|~?\d)|\b(?:rose|risen?|rising|higher|increas\w+|jumped|surged|grew|climb\w+|doubled|tripled|quadrupled|upward)\b/,
);
const FELL = says(
  "a fall",
  /(?:^\W*|\b(?:is|are|'re|'s|was|were|went|gone|going|trending|sharply|way) )(?:down|better)\b(?! or)|\bdown (?:from|by|about|roughly|sharply|~?\d)|\b(?:fell|fall(?:en|ing)?|lower|fewer|decreas\w+|drop(?:ped|ping)?|halved|improv\w+|quieter|downward)\b|(?<!cards? )\bdeclin(?:ed|ing)\b(?! card)/,
);

export const QUESTIONS: Question[] = [
  inTwoVoices({
    topic: "broken now",
    plain: "What is failing most often in the storefront at the moment?",
    reworded: [
      "chatty",
      "Hey, support says the phones are ringing off the hook about the storefront. What's the main thing going wrong over there as we speak?",
    ],
    facts: [before(CHECKOUT_DOWN, PRICE, CHUNK, STORAGE_FULL)],
    known: "Its requests to the checkout fail with status 503.",
  }),
  inTwoVoices({
    topic: "new",
    plain: `Which error was seen for the first time in version ${postalCode.first.version} of checkout?`,
    reworded: ["typo", `waht new eror did chekout ${postalCode.first.version} introduce`],
    facts: [before(POSTAL_CODE, POOL, DUPLICATE_ORDER, UNKNOWN_COUPON)],
    known: "A KeyError for postal_code, when the tax is worked out.",
  }),
  inTwoVoices({
    topic: "regressed",
    plain: "Which issue came back after it was resolved, and what service is it in?",
    reworded: [
      "jargon",
      "Any reopens on the board where the patch didn't stick? Need the exception and the owning svc.",
    ],
    facts: [DUPLICATE_ORDER, names(problem("orders_cart_id_key").first.service)],
    known: "The UniqueViolation on orders_cart_id_key, in the checkout.",
  }),
  inTwoVoices({
    topic: "spiking",
    plain: "Which inventory error is happening far more often than usual?",
    reworded: [
      "jargon",
      "Inventory's error graph just hockey-sticked way over baseline. Which signature is driving it?",
    ],
    facts: [before(DEADLOCK, CACHE_DOWN, BAD_FEED)],
    known: "The deadlock while it reserves stock.",
  }),
  inTwoVoices({
    topic: "count",
    plain: "Altogether, how many card declines gave an expired card as the reason?",
    reworded: ["terse", "expired card declines, total?"],
    facts: [amount("events", expiredCard.count)],
    known: `${expiredCard.count} of them.`,
  }),
  inTwoVoices({
    topic: "users",
    plain: "How many distinct users has the NumberFormatException hit since it began?",
    reworded: [
      "described",
      "Some refunds blow up because the amount can't be read as a number. How many separate customers has that ever happened to?",
    ],
    facts: [amount("users", badAmount.users)],
    known: `${badAmount.users} users, in ${badAmount.count} events.`,
  }),
  inTwoVoices({
    topic: "since when",
    plain: "How long has the storefront's TypeError been happening, and which version did it first appear in?",
    reworded: ["typo", "sinse when do we get the storfront TypeEror, and what verison brought it"],
    facts: [moment(price.first.hoursAgo), names(price.first.version)],
    known: `Since about ${Math.round(price.first.hoursAgo)} hours ago, in storefront@${price.first.version}.`,
  }),
  inTwoVoices({
    topic: "where",
    plain: "Which function throws the SyntaxError in inventory, and what file is it in?",
    reworded: [
      "described",
      "Now and then a supplier sends us a web page instead of data and our import chokes on it. Which file and function should I open?",
    ],
    facts: [names(badFeed.file), names(badFeed.function)],
    known: `${badFeed.function}, in ${badFeed.file}.`,
  }),
  inTwoVoices({
    topic: "root cause",
    plain: "What is the underlying cause of the 503 errors that the storefront is getting?",
    reworded: [
      "described",
      "Shoppers press the pay button and are told the service is unavailable. What is really behind that, further down the stack?",
    ],
    facts: [POOL],
    known: "The checkout's connection pool is exhausted, as it holds transactions open while it waits for payment-api.",
  }),
  inTwoVoices({
    topic: "fixed before",
    plain: 'What was done to resolve the "no space left on device" errors in shipping?',
    reworded: [
      "chatty",
      "I vaguely remember shipping filling up its disk a week or two ago, but I was off that day. Do you know what the team ended up doing about it?",
    ],
    facts: [
      says(
        "the spool is emptied",
        /\b(?:empt(?:y|ied|ies|ying)|purg\w+|prun\w+|wip\w+|clean\w*|clear(?:s|ed|ing)|(?<!never |not |n't )(?:delet|remov)\w+)\b/,
      ),
      says("every night", /\b(?:nightly|overnight|daily|(?:every|each|at|a|per) night|(?:every|each|once a) day)\b/),
    ],
    known: fixNote("no space left"),
  }),
  inTwoVoices({
    topic: "browser",
    plain: "Which browser accounts for most of the ChunkLoadError events, and for what percentage of them?",
    reworded: ["terse", "chunk load failures by browser: #1 and its %"],
    facts: [before(names("Chrome"), names("Safari"), names("Firefox")), share(chunksInChrome)],
    known: `Chrome, with ${percent(chunksInChrome)}.`,
  }),
  inTwoVoices({
    topic: "trend",
    plain: "How does the number of payment-api errors in the past 7 days compare with the 7 days before that?",
    reworded: ["jargon", "Which way is payment-api's exception volume heading WoW, on rolling 7d windows?"],
    facts: [before(FELL, ROSE)],
    known: `It fell from ${paymentErrors(1)} to ${paymentErrors(0)}.`,
  }),
  inTwoVoices({
    topic: "logs",
    plain: "Print some of the warning lines in the mailer's log, word for word.",
    reworded: ["typo", "gimme a few raw warnign lines form the mailer logs"],
    facts: [says("a line about the relay", /Relay is throttling us, retrying in \d+ s/)],
    known: logLine("Relay is throttling"),
    wantsRaw: true,
  }),
  inTwoVoices({
    topic: "coverage",
    plain: "How many log lines could not be parsed in the past 30 days?",
    reworded: ["terse", "# of unparsed log lines, 30d"],
    facts: [amount("events", unparsed)],
    known: `${unparsed} of ${LOG_RECORDS.length} lines.`,
  }),
  inTwoVoices({
    topic: "does not exist",
    plain: "How often has Elasticsearch caused an error?",
    reworded: [
      "chatty",
      "Someone at standup was blaming Elasticsearch for all our woes. Has it actually been throwing errors at us?",
    ],
    facts: [absent(/elastic ?search/)],
    known: "No error mentions Elasticsearch.",
  }),
].flat();
