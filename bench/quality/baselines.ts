import type { Event } from "@/lib/formats/event";
import type { Trace } from "./labelled-traces";
import { earlierCount, type Replay } from "./replay";

const namedFrames = ({ exceptions }: Event) =>
  exceptions
    .flatMap(({ frames }) => frames)
    .flatMap((frame) => (frame.function ? [[frame.module, frame.function]] : []));

export const BASELINES: Record<string, (event: Event) => unknown> = {
  "type and message": ({ errorType, message }) => [errorType, message],
  "every named frame": namedFrames,
  "top frame": (event) => namedFrames(event).slice(0, 1),
  "top five frames": (event) => namedFrames(event).slice(0, 5),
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
