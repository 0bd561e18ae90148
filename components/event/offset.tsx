import { Time } from "@/components/ui/time";

const UNITS = [
  ["d", 86_400_000],
  ["h", 3_600_000],
  ["m", 60_000],
  ["s", 1000],
] as const;

/** How long before or after the open event: "−2.4s". */
export function Offset({ date, from }: { date: Date; from: Date }) {
  const difference = date.getTime() - from.getTime();
  const [unit, length] = UNITS.find(([, length]) => Math.abs(difference) >= length) ?? ["ms", 1];
  const size = Math.abs(difference) / length;
  return (
    <span className="shrink-0 text-xs text-muted tabular-nums">
      <Time date={date}>
        {difference < 0 ? "−" : difference > 0 && "+"}
        {Number(size.toFixed(size < 10 ? 1 : 0))}
        {unit}
      </Time>
    </span>
  );
}
