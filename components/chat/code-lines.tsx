import clsx from "clsx";

export interface CodeLine {
  text: string;
  /** One for each gutter. */
  numbers?: (number | undefined)[];
  kind?: "added" | "removed" | "culprit" | "aside";
}

const KINDS = {
  added: { Tag: "ins", sign: "+", word: "Added", classes: "bg-added" },
  removed: { Tag: "del", sign: "-", word: "Removed", classes: "bg-removed" },
  culprit: { Tag: "span", sign: ">", word: "Culprit", classes: "bg-accent-soft" },
  aside: { Tag: "span", sign: "", word: "", classes: "bg-sunken text-muted" },
  plain: { Tag: "span", sign: "", word: "", classes: "" },
} as const;

/** Characters that are unseen, or that reorder others, could make a patch read otherwise than it runs. */
const visible = (text: string) =>
  text
    .replace(/\r$/, "")
    .replace(
      /[^\P{Cc}\t]|[\u200B\u2028-\u202E\u2066-\u2069]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );

export function CodeLines({ lines, label }: { lines: CodeLine[]; label: string }) {
  return (
    <pre
      role="group"
      aria-label={label}
      tabIndex={0}
      className="max-h-96 overflow-auto py-1 text-xs leading-5 [tab-size:4]"
    >
      <code className="block w-max min-w-full">
        {lines.map(({ text, numbers = [], kind }, index) => {
          const { Tag, sign, word, classes } = KINDS[kind ?? "plain"];
          return (
            <Tag key={index} className={clsx("relative flex min-h-5 pr-3 no-underline", classes)}>
              <span aria-hidden className="flex shrink-0 select-none">
                {numbers.map((number, gutter) => (
                  <span key={gutter} className="w-11 text-right text-muted">
                    {number}
                  </span>
                ))}
                <span className="w-6 text-center font-semibold">{sign}</span>
              </span>
              {word && <span className="sr-only select-none">{word}: </span>}
              <span>{visible(text)}</span>
            </Tag>
          );
        })}
      </code>
    </pre>
  );
}

/** A line of a hunk, which begins with its sign. */
export function diffLine(line: string): CodeLine {
  if (line.startsWith("+")) return { text: line.slice(1), kind: "added" };
  if (line.startsWith("-")) return { text: line.slice(1), kind: "removed" };
  return line.startsWith(" ") ? { text: line.slice(1) } : { text: line, kind: "aside" };
}
