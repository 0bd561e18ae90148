import { formatCount } from "@/lib/text";
import { envelopeMaker } from "../envelopes";
import type { Figure } from "../figure";
import { measureEnvelopes } from "../ingest";
import { sendLoad } from "../load";
import { sampleOf, secondsOf } from "../measure";
import type { Run } from "../run";
import { startBugsink } from "./bugsink-server";
import { installPython } from "./install";

const VERSION = "2.6.2";
const CONNECTIONS = 32;
/** Enough to open every issue, which costs more than a repeat does. */
const WARM_UP_EVENTS = 100;

/** A round is so many events and not so many seconds, because Bugsink accepts them faster than it digests them. */
async function measureBugsink(run: Run, rounds: number, events: number) {
  const python = await installPython(run, "bugsink", [`bugsink==${VERSION}`, "gunicorn==26.2.0", "Django==5.2.20"]);
  await using bugsink = await startBugsink(python, run.folder);
  await bugsink.ready();
  const before = bugsink.bytesOnDisk();
  const load = { url: bugsink.envelopeUrl, body: envelopeMaker(), connections: CONNECTIONS, seconds: Infinity };
  let sent = 0;
  async function rateOf(requests: number): Promise<number> {
    const seconds = await secondsOf(async () => {
      sent += (await sendLoad({ ...load, requests })).sent;
      await bugsink.digested(sent);
    });
    return requests / seconds;
  }

  await rateOf(WARM_UP_EVENTS);
  const rates: number[] = [];
  while (rates.length < rounds) rates.push(await rateOf(events));
  if (bugsink.stored() !== sent) throw new Error(`Bugsink accepted ${sent} events, but stored ${bugsink.stored()}.`);
  return { rate: sampleOf(rates), sent, bytesPerEvent: (bugsink.bytesOnDisk() - before) / sent };
}

export async function* benchBugsink(run: Run): AsyncGenerator<Figure> {
  const { rounds, seconds, events } = run.quick
    ? { rounds: 3, seconds: 3, events: 200 }
    : { rounds: 5, seconds: 10, events: 1000 };
  // One after the other, so that neither's background work slows the other.
  const theirs = await measureBugsink(run, rounds, events);
  const ours = await measureEnvelopes(run.folder, { seconds, rounds });
  const name = `Bugsink ${VERSION}`;
  yield {
    name: `envelopes of 8 KB from ${CONNECTIONS} connections, until stored`,
    unit: "/s",
    ...ours.rate,
    target: { of: "ratio", atLeast: 10 },
    baseline: { name, ...theirs.rate },
    note: `all ${formatCount(ours.sent)} stored, and all ${formatCount(theirs.sent)} by Bugsink`,
  };
  const baseline = { name, value: theirs.bytesPerEvent };
  yield { name: "on disk, an error", unit: "bytes", value: ours.bytesPerEvent, baseline };
}
