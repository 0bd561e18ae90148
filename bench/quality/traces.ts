import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fitColumns } from "@/cli/report/columns";
import { openRuntime } from "@/lib/runtime/open";
import { readSettings } from "@/lib/settings";
import { replayWithAdapter } from "./adapter";
import { BASELINES, replayByKey } from "./baselines";
import { replayCorrections } from "./corrections";
import type { LabelledTraces, Trace } from "./labelled-traces";
import { newProject, type Placement, type Replay, replay } from "./replay";
import { bCubed, keptShare, purity, shareOf } from "./score";

const LEGEND = `Events arrive one at a time, and each is embedded and clustered before the next. A baseline's group is its cluster.
precision, f1  B-cubed, of the issues at the end.
found          Of events with an earlier duplicate, those whose cluster held one on arrival. Target: above 0.85.
found new      The same, among those that opened an issue, so that only the cluster could help.
noise          Of events with an earlier duplicate, those alone in their cluster on arrival. Target: under 0.12.
ids kept       Of all clusters before the last 10% more events, noise too, those whose id still holds most of their
               events at the end. One that joined another counts as lost. Target: above 0.95.
labels kept    The same for id and label together.
purity         Events that have the commonest label of their cluster, at the end.
cluster f1     B-cubed, of the clusters at the end.
adapter        The first half's labels become pairs of neighbours. Accuracy is the mean of the shares of same and of
               different pairs judged right, held out. If it is adopted, the rows "half" score the second half alone.
corrections    Half of the bugs are corrected as their labels say, and weights are learned. Precision and F1 are of the
               other half, without and with those corrections. Then the halves change places.`;

function scoresOf(traces: Trace[], { arrivals, earlier, final }: Replay) {
  const truth = traces.map(({ label }) => label);
  const repeats = arrivals.flatMap(({ opened, company }, index) => {
    const label = truth[index] ?? "";
    return truth.indexOf(label) < index
      ? [{ opened, found: company.includes(label), alone: company.length === 0 }]
      : [];
  });
  const clusters = final.map(({ cluster }) => cluster);
  const kept = (nameOf: (placement: Placement) => unknown) => keptShare(earlier.map(nameOf), final.map(nameOf));
  return {
    ...bCubed(
      truth,
      final.map(({ issue }) => issue),
    ),
    found: shareOf(repeats.map(({ found }) => found)),
    "found new": shareOf(repeats.filter(({ opened }) => opened).map(({ found }) => found)),
    noise: shareOf(repeats.map(({ alone }) => alone)),
    "ids kept": kept(({ cluster }) => cluster),
    "labels kept": kept(({ cluster, label }) => JSON.stringify([cluster, label])),
    purity: purity(truth, clusters),
    "cluster f1": bCubed(truth, clusters).f1,
  };
}

async function scoreSet({ name, traces }: LabelledTraces) {
  console.error(`Replaying ${name}`);
  const product = await replay(await newProject(), traces);
  console.error(`Teaching half of ${name} to an adapter`);
  const { learned, rest, replays } = await replayWithAdapter(traces);
  console.error(`Replaying half of ${name} as corrections`);
  const corrections = await replayCorrections(traces);
  const rows = [
    { method: "SentryLens", scores: scoresOf(traces, product) },
    ...Object.entries(BASELINES).map(([method, key]) => ({
      method,
      scores: scoresOf(traces, replayByKey(traces, key)),
    })),
    ...Object.entries<Replay>(replays).map(([method, half]) => ({ method, scores: scoresOf(rest, half) })),
  ];
  return { name, events: traces.length, rows, adapter: learned, corrections };
}

function describe({ name, events, rows, adapter, corrections }: Awaited<ReturnType<typeof scoreSet>>): string[] {
  const print = (share = NaN) => (Number.isNaN(share) ? "-" : share.toFixed(3));
  const columns = Object.keys(rows[0]?.scores ?? {}).map((heading, position) => ({
    heading,
    right: true,
    cells: rows.map(({ scores }) => print(Object.values(scores)[position])),
  }));
  const { pairs, before, after, adopted } = adapter;
  return [
    ...fitColumns([{ heading: `${name}, ${events} events`, cells: rows.map(({ method }) => method) }, ...columns], 130),
    `adapter: ${pairs} pairs, accuracy from ${print(before)} to ${print(after)}, ${adopted ? "adopted" : "not adopted"}`,
    ...corrections.map(
      ({ splits, merges, accepted, rejected, weights, plain, corrected }) =>
        `corrections: ${splits + merges + accepted + rejected}, precision from ${print(plain.precision)} to ${print(corrected.precision)}, ` +
        `f1 from ${print(plain.f1)} to ${print(corrected.f1)}, ${weights ? "adopted" : "not adopted"}`,
    ),
    "",
  ];
}

/** Runs the product's own code, on an embedded database of its own and the real model. */
export async function scoreTraces(sets: LabelledTraces[]) {
  const dataDir = mkdtempSync(join(tmpdir(), "sentrylens-quality-"));
  const close = await openRuntime({ ...readSettings({ dataDir }), databaseUrl: undefined }, "a benchmark");
  try {
    const traces: Awaited<ReturnType<typeof scoreSet>>[] = [];
    for (const set of sets) traces.push(await scoreSet(set));
    return { figures: { traces }, lines: [...traces.flatMap(describe), LEGEND] };
  } finally {
    await close();
    rmSync(dataDir, { recursive: true, force: true });
  }
}
