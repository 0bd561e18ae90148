import { parsePatch, type StructuredPatchHunk } from "diff";
import { type CodeLine, diffLine } from "./code-lines";

const NAME_CHARACTERS = 60;

function linesOfHunk({ oldStart, newStart, lines }: StructuredPatchHunk): CodeLine[] {
  let [before, after] = [oldStart, newStart];
  return lines.map(diffLine).map((line) => ({
    ...line,
    numbers: [
      !line.kind || line.kind === "removed" ? before++ : undefined,
      !line.kind || line.kind === "added" ? after++ : undefined,
    ],
  }));
}

const GAP: CodeLine = { text: "…", numbers: [undefined, undefined], kind: "aside" };

/** Nothing where the text is no patch. */
export function filesOfPatch(diff: string) {
  try {
    return parsePatch(diff).flatMap(({ newFileName, isCreate, hunks }) => {
      const lines = hunks.flatMap((hunk, index) => [...(index > 0 ? [GAP] : []), ...linesOfHunk(hunk)]);
      return newFileName ? [{ path: newFileName.replace(/^b\//, ""), isNew: isCreate === true, lines }] : [];
    });
  } catch {
    return [];
  }
}

/** Safe to type in a shell without quotes. */
export function patchFileName(summary: string): string {
  const words = summary.toLowerCase().match(/[a-z\d]+/g) ?? ["fix"];
  return `${words.join("-").slice(0, NAME_CHARACTERS).replace(/-$/, "")}.patch`;
}
