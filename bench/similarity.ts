import { join } from "node:path";
import { db } from "@/lib/db/client";
import { eventOf } from "@/lib/formats/record";
import { fingerprintOf } from "@/lib/grouping/fingerprint";
import { evidenceOf } from "@/lib/grouping/similarity/evidence";
import { Matcher } from "@/lib/grouping/similarity/matcher";
import { profileOf } from "@/lib/grouping/similarity/profile";
import { EventStore } from "@/lib/ingest/event-store";
import { ingest } from "@/lib/ingest/ingest";
import { openRuntime } from "@/lib/runtime/open";
import { readSettings } from "@/lib/settings";
import { formatCount } from "@/lib/text";
import { distinctErrors } from "./errors";
import type { Figure } from "./figure";
import { latencyOf, secondsOf } from "./measure";
import { newProject } from "./quality/replay";
import type { Run } from "./run";

const TIMED = 100;
const TIMED_EXHAUSTIVELY = 5;

/** What a new fingerprint costs as a project grows, beside comparing it with every earlier one. */
export async function* benchSimilarity({ folder, quick }: Run): AsyncGenerator<Figure> {
  const settings = { ...readSettings({ dataDir: join(folder, "similarity") }), databaseUrl: undefined };
  const close = await openRuntime(settings, "a benchmark");
  try {
    const scope = await newProject();
    const events = distinctErrors(Infinity, 1).map((record, position) =>
      eventOf(record, JSON.stringify(record), { fileName: "", position }),
    );
    const take = (count: number) => Array.from({ length: count }, () => events.next().value ?? []).flat();
    const matcher = new Matcher();
    const known: ReturnType<Matcher["weighed"]>[] = [];
    let smaller: Figure["baseline"] | undefined;
    for (const size of quick ? [200, 2000] : [500, 5000, 50_000]) {
      const added = take(size - known.length);
      const store = new EventStore(scope);
      const seconds = await secondsOf(() => store.add(added).then(() => store.flush()));
      for (const event of added) {
        const profile = profileOf(event, fingerprintOf(event).parts);
        if (profile) known.push(matcher.weighed(profile));
      }
      const exhaustive = await latencyOf(TIMED_EXHAUSTIVELY, (call) => {
        const newcomer = known[call];
        return Promise.resolve(newcomer && known.map((other) => evidenceOf(newcomer, other)));
      });
      const name = `a new fingerprint among ${formatCount(size)}`;
      const latency = await latencyOf(TIMED, () => ingest(scope, take(1)));
      yield {
        name,
        unit: "ms",
        ...latency,
        baseline: { name: "comparing it with each, in memory", value: exhaustive.value },
        note: `${formatCount(await db().issue.count())} issues; in batches ${((1000 * seconds) / added.length).toFixed(1)} ms`,
      };
      if (smaller) yield { name, unit: "ms", ...latency, target: { of: "ratio", atMost: 2 }, baseline: smaller };
      smaller = { name: `among ${formatCount(size)}`, ...latency };
    }
  } finally {
    await close();
  }
}
