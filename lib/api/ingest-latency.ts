import { Histogram } from "prom-client";
import type { Channel } from "@/lib/outcomes";

// By project, since a token sees only its own. Each process times its own requests, as Prometheus expects.
const histograms = new Map<number, Histogram<"channel">>();

export function ingestLatencyOf(projectId: number): Histogram<"channel"> {
  const histogram =
    histograms.get(projectId) ??
    new Histogram({
      name: "sentrylens_ingest_duration_seconds",
      help: "From a request with events until they are committed, in this process.",
      labelNames: ["channel"],
      buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10],
      registers: [],
    });
  histograms.set(projectId, histogram);
  return histogram;
}

export function recordLatency(projectId: number, channel: Channel, startedMs: number): void {
  ingestLatencyOf(projectId).observe({ channel }, (performance.now() - startedMs) / 1000);
}
