import { Counter, Gauge, Registry } from "prom-client";
import { z } from "zod";
import { SEVERITIES } from "@/lib/grouping/severity";
import { getMetrics } from "@/lib/queries/metrics";
import { defineEndpoint } from "../endpoint";
import { ingestLatencyOf } from "../ingest-latency";

export const metricsEndpoint = defineEndpoint(
  {
    method: "GET",
    path: "/metrics",
    summary: "Read the project's metrics, as Prometheus text",
    access: "read",
    input: z.object({}),
    output: z.string(),
  },
  async (scope) => {
    const { slug, events, open, coverage, queues } = await getMetrics(scope);
    const registry = new Registry();
    registry.setDefaultLabels({ project: slug });
    registry.registerMetric(ingestLatencyOf(scope.projectId));
    const named = (name: string, help: string, ...labelNames: string[]) => ({
      name: `sentrylens_${name}`,
      help,
      labelNames,
      registers: [registry],
    });

    const total = new Counter(named("events_total", "Events received, stored or not.", "service", "kind", "severity"));
    for (const { count, ...labels } of events) total.inc(labels, count);
    const issues = new Gauge(
      named("open_issues", "Issues that are neither resolved nor ignored.", "severity", "status"),
    );
    for (const severity of SEVERITIES) for (const status of ["open", "regressed"]) issues.set({ severity, status }, 0);
    for (const { _count, ...labels } of open) issues.set(labels, _count);
    if (coverage !== null)
      new Gauge(named("log_coverage_ratio", "The share of log records understood, in this hour and the last.")).set(
        coverage,
      );
    const depth = new Gauge(
      named("queue_depth", "Fingerprints to embed, issues to cluster, and alerts to deliver.", "queue"),
    );
    for (const [queue, waiting] of Object.entries(queues)) depth.set({ queue }, waiting);
    return new Response(await registry.metrics(), { headers: { "content-type": registry.contentType } });
  },
);
