import { join } from "node:path";
import { formatCount } from "@/lib/text";
import { BARE_SERVER, startBareServer } from "./bare-server";
import { envelopeMaker } from "./envelopes";
import type { Figure } from "./figure";
import { bytesOnDisk, startInstallation } from "./installation";
import { sendLoad } from "./load";
import { sampleOf } from "./measure";
import type { Run } from "./run";

const CONNECTIONS = 32;
const WARM_UP_SECONDS = 2;

interface Rounds {
  seconds: number;
  rounds: number;
  /** Runs after each round, so that a baseline meets the same machine. */
  between?: () => Promise<unknown>;
}

export async function measureEnvelopes(folder: string, { seconds, rounds, between }: Rounds) {
  const dataDir = join(folder, "envelopes");
  await using installation = await startInstallation(dataDir);
  const before = bytesOnDisk(dataDir);
  const load = { url: installation.envelopeUrl, body: envelopeMaker(), connections: CONNECTIONS };
  let { sent } = await sendLoad({ ...load, seconds: WARM_UP_SECONDS });
  const rates: number[] = [];
  while (rates.length < rounds) {
    const round = await sendLoad({ ...load, seconds });
    sent += round.sent;
    rates.push(round.perSecond);
    await between?.();
  }
  await installation.expectStored(sent);
  return { rate: sampleOf(rates), sent, bytesPerEvent: (bytesOnDisk(dataDir) - before) / sent };
}

export async function* benchEnvelopes({ folder, quick }: Run): AsyncGenerator<Figure> {
  await using bare = await startBareServer();
  const body = envelopeMaker();
  const bareRates: number[] = [];
  const between = async () =>
    bareRates.push(
      (await sendLoad({ url: bare.url, body, connections: CONNECTIONS, seconds: quick ? 1 : 3 })).perSecond,
    );
  const length = quick ? { seconds: 3, rounds: 3 } : { seconds: 10, rounds: 5 };
  const { rate, sent, bytesPerEvent } = await measureEnvelopes(folder, { ...length, between });
  yield {
    name: `envelopes of 8 KB from ${CONNECTIONS} connections`,
    unit: "/s",
    ...rate,
    target: { of: "ratio", atLeast: 0.12 },
    baseline: { name: BARE_SERVER, ...sampleOf(bareRates) },
    note: `all ${formatCount(sent)} stored`,
  };
  const baseline = { name: "the envelope", value: body().length };
  yield { name: "on disk, an error", unit: "bytes", value: bytesPerEvent, baseline };
}
