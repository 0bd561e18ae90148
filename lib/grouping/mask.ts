import { oneLine } from "@/lib/text";

/** What follows is mostly a dump of values, and the bound keeps every pattern's time in check. */
const MESSAGE_CHARACTERS = 1000;
const MESSAGE_LINES = 2;

/** From the most specific to the most general, since each works on what the last one left. */
const MASKS: [RegExp, string][] = [
  [/\b[a-z][a-z0-9+.-]{1,20}:\/\/[^\s"'<>]*[^\s"'<>.,:;)\]]/gi, "<url>"],
  [/(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}\b/gi, "<email>"],
  [/\b[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\b/gi, "<uuid>"],
  [/\b\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?\b/g, "<time>"],
  [
    /\b(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )?(?:\d\d? )?(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]* (?:\d\d?,? +(?:\d\d:\d\d:\d\d )?)?\d{4}\b/g,
    "<time>",
  ],
  [/(?:<time>,? )?\b\d\d?:\d\d:\d\d(?:[.,]\d+)?\b(?: [AP]M)?/g, "<time>"],
  [/\b\d{1,3}(?:\.\d{1,3}){3}(?::\d{1,5})?\b|\[[0-9a-f]*:[0-9a-f]*:[0-9a-f:]*\](?::\d{1,5})?/gi, "<ip>"],
  [/(?<![\w.>/-])(?:\.{0,2}(?:\/[\w.@%+~<>-]+){2,}\/?|[A-Z]:(?:\\[\w.@%+~<>-]+)+)/g, "<path>"],
  [/\b0x[0-9a-f]+\b|(?<=\w@)[0-9a-f]{5,8}\b|\b(?=[0-9a-f]*\d)(?=[0-9a-f]*[a-f])[0-9a-f]{8,}\b/gi, "<hex>"],
  // Letters and digits in turn, as in "ch_3NkX9a". A name that only ends in digits, such as "sha256", is no value.
  [/\b(?=\w{6})\w*?[a-z]\d+[a-z]+\d\w*|\b[a-z]+_\d+[a-z]\w{3,}/gi, "<id>"],
  // A 404 and a 503 are different problems, so a status stays.
  [
    /(?<![a-z\d])(?<!\b(?:status|status[ _]?code|HTTP|HTTP error)[ :=]{1,2}(?=[1-5]\d\d\b))(?![45]\d\d (?:Client|Server) Error)(?:(?<![\w>)-])-)?\d+(?:[.,]\d+)*|(?<=[a-z])\d{4,}\b/gi,
    "<num>",
  ],
  [/(<[a-z]+>)(?:, ?\1)+/g, "$1"],
];

/** A message with its variable parts masked: "Timeout after <num> ms on <path>". */
export function maskMessage(message: string): string {
  const lines = message
    .slice(0, MESSAGE_CHARACTERS)
    .toWellFormed()
    .split("\n")
    .filter((line) => line.trim());
  return MASKS.reduce(
    (text, [pattern, mask]) => text.replace(pattern, mask),
    oneLine(lines.slice(0, MESSAGE_LINES).join(" ")),
  );
}
