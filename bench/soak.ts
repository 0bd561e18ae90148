import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { formatCount } from "@/lib/text";
import { cliJson } from "@/testing/product";
import { envelopeMaker } from "./envelopes";
import type { Figure } from "./figure";
import { read, sessionCookie } from "./http";
import { type Running, startInstallation } from "./installation";
import { sendLoad } from "./load";
import { logBatches } from "./logs";
import { sampleOf } from "./measure";
import type { Run } from "./run";

const PAGES = ["overview", "issues", "issues/1", "browse?q=timeout", "logs"];
const SAMPLES = 180;
const PER_SECOND = { envelopes: 100, lines: 500 };
/** Resident memory moves by about this much between two collections of garbage. */
const NO_GROWTH = { of: "ratio", atMost: 1.05 } as const;

/** With the demo's week of events, embedded and clustered. Answers with the way to open its next page. */
async function putToUse({ server, token }: Running, dataDir: string) {
  await cliJson(["demo", "--data-dir", dataDir]);
  await server.settled(token);
  const headers = { cookie: await sessionCookie(server.url) };
  let opened = 0;
  const openPage = () =>
    read(fetch(`${server.url}/p/shop/${PAGES[opened++ % PAGES.length]}`, { headers, redirect: "manual" }));
  while (opened < PAGES.length) await openPage();
  return openPage;
}

/** Two servers side by side: one is left alone, and one has senders and a reader. */
export async function* benchSoak({ folder, quick }: Run): AsyncGenerator<Figure> {
  const seconds = quick ? 15 : 15 * 60;
  await using idle = await startInstallation(join(folder, "idle"));
  const atStart = (await idle.usage()).megabytes;
  await using busy = await startInstallation(join(folder, "busy"));
  await putToUse(idle, join(folder, "idle"));
  const openPage = await putToUse(busy, join(folder, "busy"));

  const memory = { idle: [] as number[], busy: [] as number[] };
  async function watch() {
    const began = performance.now();
    for (let passed = 0; passed < seconds; passed = (performance.now() - began) / 1000) {
      await Promise.all([openPage(), sleep((1000 * seconds) / SAMPLES)]);
      memory.idle.push((await idle.usage()).megabytes);
      memory.busy.push((await busy.usage()).megabytes);
    }
  }
  const [errors, batches] = await Promise.all([
    sendLoad({
      url: busy.envelopeUrl,
      body: envelopeMaker(),
      connections: 8,
      perSecond: PER_SECOND.envelopes,
      seconds,
    }),
    sendLoad({ ...busy.logs, body: logBatches(PER_SECOND.lines), connections: 1, perSecond: 1, seconds }),
    watch(),
  ]);

  const fifth = (values: number[], which: number) =>
    sampleOf(values.slice((values.length * (which - 1)) / 5, (values.length * which) / 5));
  const baseline = { name: "a new one that has served no page", value: atStart };
  yield {
    name: "an idle server that has been used",
    unit: "MB",
    ...sampleOf(memory.idle),
    target: { atMost: 700 },
    baseline,
  };
  const notes = {
    idle: undefined,
    busy: `${formatCount(errors.sent)} errors, ${formatCount(batches.sent * PER_SECOND.lines)} lines and ${memory.busy.length} pages`,
  };
  for (const server of ["idle", "busy"] as const)
    yield {
      name: `the ${server} server, in the last fifth of ${seconds} s`,
      unit: "MB",
      ...fifth(memory[server], 5),
      // Seconds say nothing of a leak.
      target: quick ? undefined : NO_GROWTH,
      baseline: { name: "in the second fifth", ...fifth(memory[server], 2) },
      note: notes[server],
    };
}
