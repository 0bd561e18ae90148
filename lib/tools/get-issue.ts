import { rowIdSchema } from "@/lib/db/client";
import { latestEventId } from "@/lib/queries/events-around";
import { getIssueDetail } from "@/lib/queries/issue-detail";
import { percent, shorten } from "@/lib/text";
import { describeActivity } from "@/lib/workflow/activity";
import { defineTool } from "./define-tool";
import { ISSUE_COLUMNS, rowsOfIssue } from "./issue-columns";

const HISTORY_SHOWN = 20;
const TEXT_CHARACTERS = 1000;

export const getIssueTool = defineTool({
  name: "get_issue",
  description:
    "Read one issue: its status, reach and releases, the tag values that set it apart, its comments and history, and " +
    "the error_id of its latest event. The id of an issue that has joined another answers with that other.",
  input: { issue_id: rowIdSchema },
  columns: {
    ...ISSUE_COLUMNS,
    first_release: "string",
    last_release: "string",
    distinct_tags: "string",
    history: "string",
    second_opinion: "string",
    cluster_id: "integer",
    error_id: "string",
  },
  async run(scope, { issue_id }) {
    const { id, clusterId, releases, tags, activity, secondOpinion } = await getIssueDetail(scope, issue_id);
    const history = activity.slice(-HISTORY_SHOWN).map(({ createdAt, kind, details, by, text }) => {
      const words = [createdAt.toISOString(), describeActivity(kind, details), details.until, by && `by ${by}`];
      return words.filter(Boolean).join(" ") + (text ? `: ${shorten(text, TEXT_CHARACTERS)}` : "");
    });
    const distinct = tags.filter(({ isDistinct }) => isDistinct);
    const more = {
      first_release: releases?.first,
      last_release: releases?.last,
      distinct_tags: distinct
        .map((tag) => `${tag.key}:${tag.value} in ${percent(tag.share)}, against ${percent(tag.elsewhere)} elsewhere`)
        .join("\n"),
      history: history.join("\n"),
      second_opinion: secondOpinion && `A model rates it ${secondOpinion.severity}: ${secondOpinion.reason}`,
      cluster_id: clusterId,
      error_id: await latestEventId(scope, id),
    };
    return { rows: (await rowsOfIssue(scope, id)).map((row) => ({ ...row, ...more })) };
  },
});
