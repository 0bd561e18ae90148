import { SLOT_IN_PATTERN } from "@/lib/grouping/patterns/slot-values";

export function Slot({ slot, number }: { slot: string; number?: number }) {
  return (
    <span
      title="A value that may differ between events"
      className="rounded bg-ink/6 px-1 text-[0.85em] font-normal whitespace-nowrap text-muted"
    >
      {slot.replace(/[<>]/g, "")}
      {number && <sub className="ml-0.5 font-medium text-accent">{number}</sub>}
    </span>
  );
}

/** A title in which the masked values recede, so that the words which matter stand out. */
export function Pattern({ text, numbered }: { text: string; numbered?: boolean }) {
  return text
    .split(SLOT_IN_PATTERN)
    .map((part, index) =>
      index % 2 === 0 ? part : <Slot key={index} slot={part} number={numbered ? (index + 1) / 2 : undefined} />,
    );
}
