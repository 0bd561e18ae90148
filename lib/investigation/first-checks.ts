/** What an experienced engineer would look at first for a common kind of failure. The first match counts. */
const FIRST_CHECKS: [RegExp, string][] = [
  [/no space left|ENOSPC|disk (?:is )?full/i, "Free or add disk space on the host, then find what grew."],
  [
    /OutOfMemory|MemoryError|heap (?:space|out of memory)/i,
    "Look for a collection or a query result that grows without bound before raising the memory limit.",
  ],
  [
    /StackOverflow|RecursionError|call stack size/i,
    "Find the frames that repeat, and the input for which their recursion never ends.",
  ],
  [/deadlock/i, "Make the transactions take their locks in the same order, and retry the one that is aborted."],
  [
    /(?<!s)pool\b|too many (?:clients|connections)/i,
    "Look for connections that are held during slow work or never returned, before enlarging the pool.",
  ],
  [
    /ECONNREFUSED|connection refused|ENOTFOUND|UnknownHost/i,
    "Check that the other service is up, and that its configured address is right.",
  ],
  [
    /time(?:d )?out|deadline exceeded/i,
    "Check the latency of what the culprit calls around the time this began, then the timeout itself.",
  ],
  [/certificate|handshake/i, "Check the certificate's expiry, its names and its chain."],
  [
    /NullPointer|NullReference|NoneType|of (?:undefined|null)|nil pointer|for nil/i,
    "Find which value is missing at the culprit frame and which caller may leave it so; handle it where it arises.",
  ],
  [/IndexOutOf|IndexError|out of range/i, "Check the bounds at the culprit frame, above all for empty input."],
  [/KeyError|NoSuchElement/, "Find which input lacks the key, then validate it on entry or give it a default."],
  [/duplicate key|unique constraint/i, "Look for a retry or a race that writes twice, and make the write idempotent."],
  [
    /NumberFormat|ParseE|DecodeError|SyntaxError|InvalidOperation/,
    "Look at the raw input that failed to parse, and validate it where it enters.",
  ],
  [/by zero|ZeroDivision/i, "Handle the case in which the divisor is zero, which is often an empty list."],
];

export function firstCheckFor(description: string): string | undefined {
  return FIRST_CHECKS.find(([pattern]) => pattern.test(description))?.[1];
}
