import { type Random, seededRandom } from "@/lib/demo/random";

const words = (text: string) => text.split(" ") as [string, ...string[]];
const NOUNS = words(
  "account address archive badge basket batch booking budget buffer bundle calendar campaign carrier catalog channel comment contract coupon " +
    "cursor customer device digest document draft export feed folder gallery invoice journal ledger licence locale manifest meeting member " +
    "message order parcel payment playlist policy profile quota receipt refund report review route schedule session shipment snapshot " +
    "stream supplier survey template tenant ticket token upload vendor voucher wallet",
);
const VERBS = words(
  "apply build cancel close compute create decode export fetch flush index load lock merge open parse publish read render resolve save sync update validate",
);
const ROLES = words("Cache Client Controller Handler Mapper Parser Repository Service Store Worker");
const FAULTS: [[string, string], ...[string, string][]] = [
  ["NullPointerException", "Cannot invoke a method because the % is null"],
  ["IllegalStateException", "The % was already closed"],
  ["NumberFormatException", "The size of the % is not a number"],
  ["IOException", "Connection reset while reading the %"],
  ["TimeoutException", "Timed out waiting for the lock on the %"],
  ["SQLException", "Duplicate key in the table that holds the %"],
  ["IndexOutOfBoundsException", "Index is past the end of the %"],
  ["SecurityException", "The user may not change this %"],
];
const FRAMEWORK = [
  "org.example.http.Dispatcher.dispatch(Dispatcher.java:210)",
  "java.lang.Thread.run(Thread.java:1583)",
];
const OWN_FRAMES = 10;
/** Errors come in families, as real ones do: one fault, reached by different callers. */
const FAMILY_SIZE = 5;
const SERVICES = 997;

const capital = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

function frame(random: Random, noun: string): string {
  const owner = capital(noun) + random.pick(ROLES);
  return `com.example.${noun}.${owner}.${random.pick(VERBS)}${capital(noun)}(${owner}.java:${random.between(10, 900)})`;
}

/** Flat records of made-up Java errors, each with twelve frames and a stack of its own. */
export function* distinctErrors(count: number, seed: number) {
  const random = seededRandom(seed);
  for (let made = 0; made < count;) {
    const [type, wording] = random.pick(FAULTS);
    const nouns: [string, string] = [random.pick(NOUNS), random.pick(NOUNS)];
    const shared = Array.from({ length: OWN_FRAMES - 3 }, () => frame(random, random.pick(nouns)));
    for (let left = random.between(1, 2 * FAMILY_SIZE - 1); left > 0 && made < count; left--, made++) {
      const message = wording.replace("%", nouns.join(" "));
      const callers = Array.from({ length: 3 }, () => frame(random, random.pick(NOUNS)));
      const stack = [`${type}: ${message}`, ...[...shared, ...callers, ...FRAMEWORK].map((line) => `\tat ${line}`)];
      yield { error_type: type, error_message: message, stack_trace: stack.join("\n") };
    }
  }
}

/** So that similarity joins few of them, and clustering has the most issues to deal with. */
export const inManyServices = <Flat extends object>(records: IteratorObject<Flat>) =>
  records.map((record, index) => ({ ...record, plugin_id: `service-${(index + 1) % SERVICES}` }));

/** In many services, and every tenth is one fault that a new caller has reached: a cluster far larger than a partition. */
export function errorsWithFlood(count: number, seed: number) {
  const random = seededRandom(seed + 1);
  const [type, message] = ["PoolExhaustedException", "No database connection became free within the time allowed"];
  return inManyServices(
    distinctErrors(count, seed).map((record, index) => {
      if ((index + 1) % 10 !== 0) return record;
      const callers = Array.from({ length: 3 }, () => frame(random, random.pick(NOUNS)));
      const frames = ["com.example.db.Pool.borrow(Pool.java:88)", ...callers, ...FRAMEWORK];
      const stack = [`${type}: ${message}`, ...frames.map((line) => `\tat ${line}`)];
      return { error_type: type, error_message: message, stack_trace: stack.join("\n") };
    }),
  );
}

/** A tenth as many errors again and again, a few of them very often, each time for another request. */
export function* errorsWithRepeats(count: number, seed: number) {
  const random = seededRandom(seed + 2);
  const known = [...inManyServices(distinctErrors(count / 10, seed))];
  for (let made = 0; made < count; made++) {
    const record = known[made < known.length ? made : Math.floor(known.length ** random.next()) - 1];
    const message = `${record?.error_message} in request ${random.between(1e5, 1e6)}`;
    const stack_trace = record?.stack_trace.replace(record.error_message, message);
    yield { ...record, error_message: message, stack_trace };
  }
}
