import { z } from "zod";
import { VolumeChart } from "@/components/chart/volume-chart";
import { SeverityLegend } from "@/components/overview/severity-legend";
import { MINUTE_MS } from "@/lib/clock";
import { links } from "@/lib/links";
import type { Table } from "@/lib/tools/table";

const rowsSchema = z.array(
  z.object({
    start: z.string().transform(Date.parse),
    error: z.number(),
    warn: z.number(),
    info: z.number(),
    releases: z.string().nullable(),
  }),
);
const inputSchema = z.object({ issue_id: z.int().optional() }).catch({});

/** The table of `event_trend`. A range that is picked in it opens on the issue's page, or on the Overview. */
export function TrendChart({ table, input, slug }: { table: Table; input: unknown; slug: string }) {
  const bars = rowsSchema.parse(table.rows);
  const [since = 0, next = since + MINUTE_MS] = bars.map(({ start }) => start);
  const barMs = next - since;
  const range = { since: new Date(since), until: new Date(since + bars.length * barMs), barMs };
  const releases = bars
    .flatMap(({ start, releases }) => releases?.split(", ").map((version) => ({ version, at: new Date(start) })) ?? [])
    .sort((a, b) => +b.at - +a.at);
  const { issue_id } = inputSchema.parse(input);
  const path = issue_id === undefined ? links.overview(slug) : links.issue(slug, issue_id);
  const volume = { range, bars, releases };
  return (
    <figure aria-label="Trend" className="border-t px-3 pt-2 pb-1">
      <SeverityLegend volume={volume} />
      <VolumeChart volume={volume} slug={slug} path={path} className="h-28" />
    </figure>
  );
}
