import { TREND_BARS } from "./report";

const BUCKETS = 64;

export interface Span {
  first: number;
  last: number;
}

/** Adds `count`, spread evenly over its own span, to bars that divide the whole span. */
export function spread(bars: number[], whole: Span, own: Span, count: number): void {
  const placeOf = (time: number) => ((time - whole.first) / (whole.last + 1 - whole.first)) * TREND_BARS;
  const [from, to] = [placeOf(Math.max(own.first, whole.first)), placeOf(Math.min(own.last, whole.last) + 1)];
  for (let bar = Math.floor(from); bar < to && bar < TREND_BARS; bar++) {
    bars[bar] = (bars[bar] ?? 0) + (count * (Math.min(to, bar + 1) - Math.max(from, bar))) / (to - from);
  }
}

/** Whole numbers with the same sum, or none where the span is too short to have a shape. */
export function rounded(bars: number[], whole: Span): number[] {
  if (whole.last - whole.first < TREND_BARS) return [];
  let [exact, given] = [0, 0];
  return Array.from({ length: TREND_BARS }, (_, bar) => {
    exact += bars[bar] ?? 0;
    const share = Math.round(exact) - given;
    given += share;
    return share;
  });
}

/** Counts over time in constant space: when the times outgrow the buckets, the buckets double in width. */
export class Histogram implements Span {
  first = Infinity;
  last = -Infinity;
  private width = 1;
  /** Bucket number n, counted from 1970, is at n modulo their number. */
  private counts = new Uint32Array(BUCKETS);

  add(time: number): void {
    const [first, last] = [Math.min(this.first, time), Math.max(this.last, time)];
    let width = this.width;
    while (Math.floor(last / width) - Math.floor(first / width) >= BUCKETS) width *= 2;
    if (width !== this.width) {
      const counts = new Uint32Array(BUCKETS);
      for (const [start, count] of this.buckets()) increase(counts, Math.floor(start / width), count);
      [this.counts, this.width] = [counts, width];
    }
    this.first = first;
    this.last = last;
    increase(this.counts, Math.floor(time / width), 1);
  }

  addTo(bars: number[], whole: Span): void {
    for (const [start, count] of this.buckets()) {
      const own = { first: Math.max(start, this.first), last: Math.min(start + this.width - 1, this.last) };
      if (count > 0) spread(bars, whole, own, count);
    }
  }

  private *buckets(): Generator<[start: number, count: number]> {
    for (let bucket = Math.floor(this.first / this.width); bucket * this.width <= this.last; bucket++) {
      yield [bucket * this.width, this.counts[bucket % BUCKETS] ?? 0];
    }
  }
}

function increase(counts: Uint32Array, bucket: number, count: number): void {
  counts[bucket % BUCKETS] = (counts[bucket % BUCKETS] ?? 0) + count;
}
