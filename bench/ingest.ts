import { cpus } from "node:os";
import { join } from "node:path";
import { formatCount } from "@/lib/text";
import { startBareServer } from "./bare-server";
import { eachDatabase, EMBEDDED } from "./databases";
import { envelopeMaker } from "./envelopes";
import type { Figure } from "./figure";
import { type Running, startInstallation } from "./installation";
import { type Load, sendLoad } from "./load";
import { sampleOf } from "./measure";
import type { Run } from "./run";

const CONNECTIONS = 32;

interface Rounds {
  seconds: number;
  rounds: number;
  /** Runs after each round, so that a baseline meets the same machine. */
  between?: () => Promise<unknown>;
}

/** Of the whole machine but this process: the server, and PostgreSQL if there is one. */
function othersMicroseconds(): number {
  const { user, system } = process.cpuUsage();
  return cpus().reduce(
    (sum, { times }) => sum + 1000 * (times.user + times.nice + times.sys + times.irq),
    -user - system,
  );
}

/** Sends as fast as the server takes it, after one round to warm up. Each request holds `events`. */
export async function measureIngest(
  installation: Running,
  load: Omit<Load, "seconds">,
  events: number,
  length: Rounds,
) {
  const { seconds, rounds, between } = length;
  const before = await installation.bytes();
  const warmUp = events * (await sendLoad({ ...load, seconds })).sent;
  const rates: number[] = [];
  const spent = { events: 0, server: 0, all: 0 };
  while (rates.length < rounds) {
    spent.server -= (await installation.usage()).cpuMicroseconds;
    spent.all -= othersMicroseconds();
    const round = await sendLoad({ ...load, seconds });
    spent.all += othersMicroseconds();
    spent.server += (await installation.usage()).cpuMicroseconds;
    spent.events += events * round.sent;
    rates.push(events * round.perSecond);
    await between?.();
  }
  const sent = warmUp + spent.events;
  await installation.expectStored(sent);
  return {
    rate: sampleOf(rates),
    sent,
    note: `all ${formatCount(sent)} stored`,
    bytesPerEvent: ((await installation.bytes()) - before) / sent,
    cpu: {
      value: spent.all / spent.events,
      baseline: { name: "the server's process", value: spent.server / spent.events },
    },
  };
}

export async function measureEnvelopes(folder: string, rounds: Rounds, database = EMBEDDED) {
  await using installation = await startInstallation(join(folder, database.name), database);
  const load = { url: installation.envelopeUrl, body: envelopeMaker(), connections: CONNECTIONS };
  return await measureIngest(installation, load, 1, rounds);
}

export async function* benchEnvelopes({ folder, quick }: Run): AsyncGenerator<Figure> {
  await using bare = await startBareServer();
  await using parsing = await startBareServer("one that only parses the JSON");
  const load = { body: envelopeMaker(), connections: CONNECTIONS, seconds: quick ? 0.5 : 2 };
  for await (const database of eachDatabase()) {
    const [bareRates, parsingRates]: [number[], number[]] = [[], []];
    async function between() {
      bareRates.push((await sendLoad({ ...load, url: bare.url })).perSecond);
      parsingRates.push((await sendLoad({ ...load, url: parsing.url })).perSecond);
    }
    const length = quick ? { seconds: 3, rounds: 3 } : { seconds: 8, rounds: 5 };
    const { rate, note, bytesPerEvent, cpu } = await measureEnvelopes(folder, { ...length, between }, database);
    const figure = {
      name: `${database.name}, envelopes of 8 KB from ${CONNECTIONS} connections`,
      unit: "/s",
      ...rate,
    } as const;
    const target = database === EMBEDDED ? ({ of: "ratio", atLeast: 0.12 } as const) : undefined;
    yield { ...figure, target, baseline: { name: bare.name, ...sampleOf(bareRates) }, note };
    yield { ...figure, baseline: { name: parsing.name, ...sampleOf(parsingRates) } };
    yield { name: `${database.name}, CPU time for an error`, unit: "µs", ...cpu };
    const baseline = { name: "the envelope", value: load.body().length };
    yield { name: `${database.name}, on disk for an error`, unit: "bytes", value: bytesPerEvent, baseline };
  }
}
