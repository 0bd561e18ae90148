import { z } from "zod";
import { buildPatch } from "@/lib/repository/patch";
import { withSnapshot } from "@/lib/repository/snapshot";
import { sentences, shortHash } from "@/lib/repository/wording";
import { oneLine, storable } from "@/lib/text";
import { defineTool } from "../define-tool";
import { pathArgument, targetArguments } from "./arguments";

const MOST_EDITS = 20;
const EDIT_CHARACTERS = 20_000;
const SUMMARY_CHARACTERS = 200;

const codeArgument = z
  .string()
  .max(EDIT_CHARACTERS)
  .refine((text) => text === storable(text), "must be text, with no NUL or half a surrogate pair");

const editArgument = z.strictObject({
  path: pathArgument.describe("As read_file gave it"),
  old_text: codeArgument
    .default("")
    .describe("Copied exactly, without line numbers, and long enough to be in one place only. Empty for a new file"),
  new_text: codeArgument.describe("What takes its place"),
});

export const proposePatchTool = defineTool({
  name: "propose_patch",
  description:
    "Propose a fix as exact replacements of text. It answers with a unified diff that git has checked to apply, for a " +
    "person to review and apply. Nothing is changed, stored, built or tested. Read the code with read_file first, and " +
    "give the same error_id, issue_id or release here.",
  input: {
    summary: z
      .string()
      .overwrite((text) => oneLine(storable(text)))
      .min(1, "must not be empty")
      .max(SUMMARY_CHARACTERS)
      .describe("One line, like a commit's subject"),
    edits: z.array(editArgument).min(1).max(MOST_EDITS).describe("Made in order"),
    ...targetArguments,
  },
  columns: {
    summary: "string",
    commit: "string",
    files: "string",
    added: "integer",
    removed: "integer",
    applies_at_head: "boolean",
    diff: "string",
  },
  run: (scope, { summary, edits, ...target }) =>
    withSnapshot(scope, target, async (snapshot) => {
      const { commit, checkout } = snapshot;
      const { paths, appliesAtHead, ...patch } = await buildPatch(snapshot, edits);
      const head = `HEAD (${shortHash(checkout.head)})`;
      const note = sentences(
        snapshot.note,
        "The patch applies there, with `git apply` at the repository's root.",
        commit !== checkout.head &&
          (appliesAtHead
            ? `It applies at ${head} too.`
            : `It does not apply at ${head}, where this code has changed and may be mended already.`),
        "It has not been run or tested.",
      );
      return { rows: [{ summary, commit, files: paths.join("\n"), applies_at_head: appliesAtHead, ...patch }], note };
    }),
});
