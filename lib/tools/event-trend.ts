import { rowIdSchema } from "@/lib/db/client";
import { getIssue } from "@/lib/queries/get-issue";
import { listServices } from "@/lib/queries/list-services";
import { countVolume } from "@/lib/queries/volume";
import { rangeOf } from "@/lib/workflow/range";
import { betweenOf, spanArguments, textArgument } from "./arguments";
import { defineTool } from "./define-tool";
import { noSuchService } from "./no-such-service";

const BARS = 40;

export const eventTrend = defineTool({
  name: "event_trend",
  description:
    "Count events over time in equal steps, by severity, with the releases that went out in each step: for the " +
    "project, one service or one issue. The span is the last 24 hours unless given. Chat draws it as a chart, so " +
    'use it for any trend, "is it getting worse?" or "when did it peak?".',
  input: { issue_id: rowIdSchema.optional(), service: textArgument.optional(), ...spanArguments },
  columns: { start: "timestamp", error: "integer", warn: "integer", info: "integer", releases: "string" },
  async run(scope, { issue_id, service, ...span }) {
    const { since, until } = betweenOf(span);
    const range = rangeOf({ from: since?.getTime(), to: until?.getTime() }, BARS);
    const issue = issue_id === undefined ? undefined : await getIssue(scope, issue_id);
    const { bars, releases } = await countVolume(scope, range, issue ?? { service });
    const releasedIn = (start: number) => releases.filter(({ at }) => +at >= start && +at < start + range.barMs);
    return {
      note: service && noSuchService(service, await listServices(scope)),
      rows: bars.map((bar) => ({
        ...bar,
        start: new Date(bar.start),
        releases:
          releasedIn(bar.start)
            .map(({ version }) => version)
            .join(", ") || null,
      })),
    };
  },
});
