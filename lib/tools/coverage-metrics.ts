import { countCoverage } from "@/lib/queries/count-coverage";
import { betweenOf, spanArguments } from "./arguments";
import { cappedLimit, defineTool } from "./define-tool";

export const coverageMetrics = defineTool({
  name: "coverage_metrics",
  description:
    "Count the log records of each UTC day, the latest first, and those that a format or template understood. " +
    "`coverage` is their share, from 0 to 1. A day without logs has no row. A span such as 2d cuts its first day " +
    "short, so give a midnight to compare whole days.",
  input: { ...spanArguments, limit: cappedLimit(90, 1000) },
  columns: { day: "string", records: "integer", parsed: "integer", coverage: "float" },
  async run(scope, { limit, ...span }) {
    const days = await countCoverage(scope, betweenOf(span));
    return { rows: days.slice(0, limit), total: days.length };
  },
});
