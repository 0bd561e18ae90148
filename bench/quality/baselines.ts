import type { Event } from "@/lib/formats/event";
import type { Trace } from "./labelled-traces";
import { earlierCount, type Replay } from "./replay";

/** The root cause's type with the innermost named frames, its own first. An event with none is a group by itself. */
const topFrames = (count: number) => (event: Event) => {
  const chain = event.exceptions.toReversed();
  const named = chain.flatMap(({ frames }) => frames).filter((frame) => frame.function);
  if (named.length === 0) return event.id;
  return [chain[0]?.type, named.slice(0, count).map((frame) => [frame.module, frame.function])];
};

export const BASELINES: Record<string, (event: Event) => unknown> = {
  "type and message": ({ errorType, message }) => [errorType, message],
  "every named frame": topFrames(Infinity),
  "top frame": topFrames(1),
  "top five frames": topFrames(5),
};

/** Grouping by a key alone. Each group serves as both issue and cluster. */
export function replayByKey(traces: Trace[], keyOf: (event: Event) => unknown): Replay {
  const groups = new Map<string, string[]>();
  const placed = traces.map(({ event, label }) => {
    const key = JSON.stringify(keyOf(event));
    const company = groups.get(key) ?? [];
    groups.set(key, [...company, label]);
    return { issue: key, cluster: key, opened: company.length === 0, company };
  });
  return { arrivals: placed, earlier: placed.slice(0, earlierCount(traces)), final: placed };
}
