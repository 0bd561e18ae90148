const SLOT = /(<(?:num|url|email|uuid|time|ip|path|hex|id)>)/;

/** A title in which the masked values recede, so that the words which matter stand out. */
export function Pattern({ text }: { text: string }) {
  return text.split(SLOT).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <span
        key={index}
        title="A value that may differ between events"
        className="rounded bg-ink/6 px-1 text-[0.85em] font-normal text-muted"
      >
        {part.slice(1, -1)}
      </span>
    ),
  );
}
