import type { Exception, Frame } from "@/lib/formats/event";
import { readingOf } from "./read";

const TYPE = /StackOverflow|RecursionError|SystemStackError|STACK_OVERFLOW/;
const MESSAGE =
  /^(?:maximum (?:call stack size|recursion depth|function nesting level)|too much recursion|stack overflow|stack level too deep|out of stack space)/i;
/** Native code overflows with the same signal as for any bad address, so only the depth gives it away. */
const NATIVE_TURNS = 20;
const DEEPEST_SOUND = 100;

export function isOverflow({ type = "", message = "" }: Partial<Exception>): boolean {
  return TYPE.test(type) || MESSAGE.test(message);
}

/**
 * An overflow strikes at any point of its cycle, or in whatever the cycle calls, and its outer end is mostly cut off.
 * So it is known by the cycle alone, begun at the least of its keys. Undefined for any other stack.
 */
export function oneTurnOfCycle<Keyed extends { key: string; frame: Frame }>(
  frames: Keyed[],
  overflowed: boolean,
): Keyed[] | undefined {
  const [first] = frames;
  if (!first || (!overflowed && (frames.length < NATIVE_TURNS || readingOf(first.frame).platform !== "native")))
    return undefined;
  const byKey = Map.groupBy(frames, ({ key }) => key);
  const turns = Math.max(...[...byKey.values()].map(({ length }) => length));
  if (turns < (overflowed ? 2 : NATIVE_TURNS)) return undefined;
  const cycle = frames.filter(({ key }) => (byKey.get(key)?.length ?? 0) >= Math.max(2, turns / 4));
  // A crash above a deep recursion is no overflow, unless it is just above a very deep one, or one that was cut.
  const reach = frames.at(-1) === cycle.at(-1) || frames.length >= DEEPEST_SOUND ? 3 : 1;
  if (!overflowed && !frames.slice(0, reach).some((frame) => frame === cycle[0])) return undefined;
  const [least] = cycle.map(({ key }) => key).sort();
  const start = cycle.findIndex(({ key }) => key === least);
  return [...cycle.slice(start), ...cycle.slice(0, start)];
}
