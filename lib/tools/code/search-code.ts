import { z } from "zod";
import { AppError } from "@/lib/errors";
import { filesNamed, searchText } from "@/lib/repository/search";
import { withSnapshot } from "@/lib/repository/snapshot";
import { sentences } from "@/lib/repository/wording";
import { cappedLimit, defineTool } from "../define-tool";
import { pathArgument, targetArguments } from "./arguments";

const TEXT_CHARACTERS = 200;
const NOTHING = "Nothing matches. Both arguments are plain text, not patterns: try a shorter piece.";

export const searchCodeTool = defineTool({
  name: "search_code",
  description:
    "Find the tracked files of the project's git checkout that hold some exact text, such as a function's name or the " +
    "fixed words of a message, with their first matching lines. With only a path, it finds files by name.",
  input: {
    text: z
      .string()
      .min(1, "must not be empty")
      .max(TEXT_CHARACTERS)
      .regex(/^[^\0\r\n]*$/, "must be one line")
      .optional()
      .describe("Plain text within one line, not a regular expression"),
    ignore_case: z.boolean().default(false),
    path: pathArgument.optional().describe("Only files whose path holds this, such as src/cart/ or .py"),
    ...targetArguments,
    limit: cappedLimit(20, 50),
  },
  columns: { path: "string", line: "integer", matches: "integer", source: "string" },
  async run(scope, { text, ignore_case, path, limit, ...target }) {
    if (text === undefined && path === undefined)
      throw new AppError("invalid_input", "Give text to find within files, a piece of a path, or both.");
    return withSnapshot(scope, target, async (snapshot) => {
      const { found, isCut, lacksFiles } =
        text === undefined
          ? { found: filesNamed(snapshot, path), isCut: false, lacksFiles: false }
          : await searchText(snapshot, { text, path, ignoreCase: ignore_case });
      const note = sentences(
        snapshot.note,
        found.length === 0 && NOTHING,
        isCut && "More files match than were counted. Give longer text, or a path.",
        lacksFiles && "Some files were not searched, since this clone has not fetched them.",
      );
      return { rows: found.slice(0, limit), total: found.length, note };
    });
  },
});
