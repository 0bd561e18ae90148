import { HISTORY_REACH } from "@/lib/repository/culprit";
import { commitsTo } from "@/lib/repository/history";
import { openPlace } from "@/lib/repository/open-place";
import { withSnapshot } from "@/lib/repository/snapshot";
import { quoted, sentences } from "@/lib/repository/wording";
import { cappedLimit, defineTool } from "../define-tool";
import { placeArguments, targetArguments } from "./arguments";

export const recentCommitsTool = defineTool({
  name: "recent_commits",
  description:
    "List the commits that last changed some lines, up to a release and the newest first, with what each did to them. " +
    "Give an error_id or issue_id for the lines around its culprit, or a path with or without a range. " +
    "Use it to find the change that brought a fault in.",
  input: { ...placeArguments, ...targetArguments, limit: cappedLimit(5, 20) },
  columns: { commit: "string", date: "timestamp", author: "string", subject: "string", change: "string" },
  run: (scope, input) =>
    withSnapshot(scope, input, async (snapshot) => {
      const place = await openPlace(snapshot, input, HISTORY_REACH);
      const commits = await commitsTo(snapshot, place, input.limit + 1);
      const rows = commits.slice(0, input.limit);
      const note = sentences(
        snapshot.note,
        place.note,
        place.lines.length > 0
          ? `These commits changed lines ${place.start} to ${place.end} of ${quoted(place.path)}.`
          : "The file is empty.",
        commits.length > rows.length && "There are older ones.",
        rows.some(({ change }) => change === null) && "A change is left out where that version may not be read.",
        snapshot.checkout.isShallow && "The clone is shallow, so its oldest commit seems to add lines that are older.",
      );
      return { rows, note };
    }),
});
