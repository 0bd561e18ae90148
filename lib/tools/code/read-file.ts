import { numberedRange } from "@/lib/repository/lines";
import { openPlace } from "@/lib/repository/open-place";
import { withSnapshot } from "@/lib/repository/snapshot";
import { sentences } from "@/lib/repository/wording";
import { cappedLimit, defineTool } from "../define-tool";
import { placeArguments, targetArguments } from "./arguments";

const MOST_LINES = 300;
const MOST_CHARACTERS = 20_000;
const CULPRIT_REACH = 30;

export const readFileTool = defineTool({
  name: "read_file",
  description:
    `Read up to ${MOST_LINES} lines of a tracked file in the project's git checkout, as it was in a release. With only ` +
    "an error_id or issue_id, it reads around the culprit line. Each line comes after its number and a tab.",
  input: {
    ...placeArguments,
    ...targetArguments,
    limit: cappedLimit(MOST_LINES, MOST_LINES).describe(`How many lines, at most ${MOST_LINES}`),
  },
  columns: {
    path: "string",
    commit: "string",
    start_line: "integer",
    end_line: "integer",
    total_lines: "integer",
    culprit_line: "integer",
    source: "string",
  },
  run: (scope, input) =>
    withSnapshot(scope, input, async (snapshot) => {
      const reach = Math.min(CULPRIT_REACH, Math.floor((input.limit - 1) / 2));
      const { path, lines, line, start, end, note } = await openPlace(snapshot, input, reach);
      let characters = 0;
      const shown = numberedRange(lines, start, Math.min(end, start + input.limit - 1)).filter(
        ({ length }) => (characters += length + 1) <= MOST_CHARACTERS,
      );
      const last = start + shown.length - 1;
      const row = {
        path,
        commit: snapshot.commit,
        start_line: start,
        end_line: last,
        total_lines: lines.length,
        culprit_line: line,
        source: shown.join("\n"),
      };
      const more = last < end && `There is more. Go on with start_line ${last + 1}.`;
      return { rows: [row], note: sentences(snapshot.note, note, more, lines.length === 0 && "The file is empty.") };
    }),
});
