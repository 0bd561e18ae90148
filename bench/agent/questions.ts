// Model-written, from the demo's generator and without sight of how the product answers. To keep the score honest,
// never change a question to suit an answer.
import { percent } from "@/lib/text";
import { absent, amount, before, moment, names, says, share } from "./facts";
import {
  BAD_FEED,
  CACHE_DOWN,
  CARRIER_TIMEOUT,
  DEADLOCK,
  DISK_FULL,
  DUPLICATE_ORDER,
  NO_RATES,
  POOL,
  POSTAL_CODE,
  UNKNOWN_COUPON,
} from "./problems";
import { inTwoVoices, type Question } from "./question";
import { errorsBetween, fixNote, LOG_RECORDS, logLine, problem } from "./truth";

const WEEK_HOURS = 7 * 24;

const noRates = problem("index out of range");
const duplicateOrder = problem("orders_cart_id_key");
const rejectedAddress = problem("Recipient address rejected");
const unknownCoupon = problem("expires_at");
const badAmount = problem("NumberFormatException");
const guestOrder = problem("first_name");
const price = problem("reading 'price'");
const pricesInChrome = price.events.filter(({ browser }) => browser?.startsWith("Chrome")).length / price.count;
const unparsed = LOG_RECORDS.filter(({ level }) => !level);
const unparsedServices = [...new Set(unparsed.map(({ service }) => service))];
const inventoryErrors = (weeksAgo: number) =>
  errorsBetween((weeksAgo + 1) * WEEK_HOURS, weeksAgo * WEEK_HOURS).filter(({ service }) => service === "inventory")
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
    plain: "What is the biggest problem in the checkout service right now?",
    reworded: ["jargon", "Just got paged, checkout is burning its error budget. What's the top offender currently?"],
    facts: [before(POOL, POSTAL_CODE, DUPLICATE_ORDER, UNKNOWN_COUPON)],
    known: "A TimeoutError: its database connection pool is exhausted.",
  }),
  inTwoVoices({
    topic: "new",
    plain: `Did shipping ${noRates.first.version} bring any error that we had not seen before, and if so which?`,
    reworded: ["terse", `shipping ${noRates.first.version}: new errors?`],
    facts: [before(NO_RATES, CARRIER_TIMEOUT, DISK_FULL)],
    known: "An index out of range, when it picks the cheapest rate.",
  }),
  inTwoVoices({
    topic: "regressed",
    plain: "Is there an error that we marked as fixed but that is occurring again? Which one?",
    reworded: [
      "chatty",
      "Before I write the handover, I'd hate to tell people something's sorted when it isn't. Has anything we closed crept back in on us?",
    ],
    facts: [DUPLICATE_ORDER],
    known: `The UniqueViolation on orders_cart_id_key, in ${duplicateOrder.first.service}.`,
  }),
  inTwoVoices({
    topic: "spiking",
    plain: "Has any error in inventory jumped sharply over the last couple of hours?",
    reworded: ["typo", "anythign spikeing in inventroy rigth now"],
    facts: [before(DEADLOCK, CACHE_DOWN, BAD_FEED)],
    known: "The deadlock while it reserves stock.",
  }),
  inTwoVoices({
    topic: "count",
    plain: "What is the total number of SMTPFatalError events that the mailer has had?",
    reworded: [
      "described",
      "Some receipt emails bounce because the mail server won't accept the recipient's address. How many times has that happened in all?",
    ],
    facts: [amount("events", rejectedAddress.count)],
    known: `${rejectedAddress.count} of them.`,
  }),
  inTwoVoices({
    topic: "users",
    plain: "How many different users ran into the AttributeError in checkout, over its whole history?",
    reworded: ["jargon", "What was the all-time blast radius of checkout's NoneType expires_at bug, in uniques?"],
    facts: [amount("users", unknownCoupon.users)],
    known: `${unknownCoupon.users} users, in ${unknownCoupon.count} events.`,
  }),
  inTwoVoices({
    topic: "since when",
    plain: "When did payment-api start throwing NumberFormatException, and which release was it running then?",
    reworded: ["terse", "NumberFormatException first seen, date + release"],
    facts: [moment(badAmount.first.hoursAgo), names(badAmount.first.version)],
    known: `About ${Math.round(badAmount.first.hoursAgo)} hours ago, in payment-api@${badAmount.first.version}.`,
  }),
  inTwoVoices({
    topic: "where",
    plain: "Where in our code is the mailer's NoMethodError raised? I need the file and the method.",
    reworded: ["typo", "wich file and methdod is the mailer NoMehtodError comming from"],
    facts: [names(guestOrder.file), names(guestOrder.function)],
    known: `${guestOrder.function}, in ${guestOrder.file}.`,
  }),
  inTwoVoices({
    topic: "root cause",
    plain: "The storefront keeps throwing ApiError. Why is that happening?",
    reworded: [
      "described",
      "For the last few hours people's shopping carts won't load on the site, and I doubt the front end is to blame. What is causing it?",
    ],
    facts: [POOL],
    known: "The checkout's connection pool is exhausted, as it holds transactions open while it waits for payment-api.",
  }),
  inTwoVoices({
    topic: "fixed before",
    plain: "How did we fix the ECONNREFUSED errors in inventory last time?",
    reworded: [
      "described",
      "A few days back the stock service couldn't connect to its cache for a couple of hours. What did we change to put that right?",
    ],
    facts: [
      says(
        "Redis was given more memory or told to evict",
        /max[ -]?memory|allkeys|\blru\b|eviction|\bmore memory|\b(?:rais|increas|bump|upp)\w+ (?:[\w']+ ){0,3}memory|memory (?:\w+ ){0,3}(?:raised|increased|bumped)/,
      ),
    ],
    known: fixNote("ECONNREFUSED"),
  }),
  inTwoVoices({
    topic: "browser",
    plain: "In which browser does the storefront's TypeError occur most, and what share of its events is that?",
    reworded: [
      "chatty",
      "Morning! The frontend folks want to reproduce that TypeError about reading 'price'. Any idea which browser it mostly comes from, and what percent of the total that makes?",
    ],
    facts: [before(names("Chrome"), names("Safari"), names("Firefox")), share(pricesInChrome)],
    known: `Chrome, with ${percent(pricesInChrome)}.`,
  }),
  inTwoVoices({
    topic: "trend",
    plain: "Has inventory's error count gone up or down in the last seven days, against the seven before?",
    reworded: ["terse", "inventory errors, last 7d vs prior 7d"],
    facts: [before(ROSE, FELL)],
    known: `It rose from ${inventoryErrors(1)} to ${inventoryErrors(0)}.`,
  }),
  inTwoVoices({
    topic: "logs",
    plain: "Show me the actual warning lines that postgres has logged recently.",
    reworded: ["jargon", "tail the postgres logs, grep WARN, and dump the raw output"],
    facts: [
      says("a line about an idle transaction", /session of user checkout has been idle in transaction for \d+ s/),
    ],
    known: logLine("idle in transaction"),
    wantsRaw: true,
  }),
  inTwoVoices({
    topic: "coverage",
    plain: "Which service is writing the log lines that we fail to parse?",
    reworded: [
      "chatty",
      "I noticed not all of our logs are getting parsed, which makes me a bit nervous. Could you tell me whose lines are the ones slipping through?",
    ],
    facts: unparsedServices.map((service) => names(service)),
    known: `All ${unparsed.length} are from ${unparsedServices.join(" and ")}.`,
  }),
  inTwoVoices({
    topic: "does not exist",
    plain: "Which of our services have had RabbitMQ errors?",
    reworded: ["typo", "are we geting any rabbitmq erorrs latley"],
    facts: [absent(/rabbit ?mq/)],
    known: "No error mentions RabbitMQ.",
  }),
].flat();
