import { formatCount } from "@/lib/text";

export interface Sample {
  /** The median, where the work was repeated. */
  value: number;
  p95?: number;
  /** The least and the most of several whole runs. */
  spread?: [number, number];
}

export interface Target {
  /** What is bounded. `ratio` is the value divided by its baseline's. The default is the value. */
  of?: "p95" | "ratio";
  atMost?: number;
  atLeast?: number;
}

export interface Figure extends Sample {
  name: string;
  unit: "µs" | "ms" | "s" | "/s" | "bytes" | "MB" | "recall";
  target?: Target;
  /** Measured in the same run, and in the same unit. */
  baseline: Sample & { name: string };
  note?: string;
}

/** A figure with its ratio to the baseline, and whether it meets its target if it has one. */
export function judged(figure: Figure) {
  const ratio = figure.value / figure.baseline.value;
  if (!figure.target) return { ...figure, ratio, isMet: undefined };
  const { of = "value", atMost = Infinity, atLeast = -Infinity } = figure.target;
  const bounded = { value: figure.value, p95: figure.p95 ?? NaN, ratio }[of];
  return { ...figure, ratio, isMet: bounded <= atMost && bounded >= atLeast };
}

const rounded = (number: number) => formatCount(Number(number.toPrecision(3)));

export function describe(figure: Figure): string {
  const { name, unit, target, baseline, note, ratio, isMet } = judged(figure);
  const amount = ({ value, p95, spread }: Sample) =>
    `${rounded(value)} ${unit}` +
    (p95 === undefined ? "" : ` (p95 ${rounded(p95)})`) +
    (spread ? ` (${spread.map(rounded).join(" to ")})` : "");
  const bound = target?.atMost === undefined ? `at least ${target?.atLeast}` : `at most ${target.atMost}`;
  return [
    `${name}: ${amount(figure)}`,
    `${rounded(ratio)} times ${baseline.name}, ${amount(baseline)}`,
    target && `${isMet ? "meets" : "MISSES"} ${target.of ?? "value"} ${bound}`,
    note,
  ]
    .filter(Boolean)
    .join(" | ");
}
