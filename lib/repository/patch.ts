import { formatPatch, structuredPatch } from "diff";
import { AppError } from "@/lib/errors";
import type { Checkout } from "./checkout";
import { type Edit, type EditedFile, editFiles } from "./edit-files";
import { outputOf } from "./git";
import type { Snapshot } from "./snapshot";
import { quoted } from "./wording";

/** The time to compare two texts grows with the square of this. */
const MOST_CHANGED_LINES = 1000;
const MOST_PATCH_CHARACTERS = 100_000;

const tooLarge = () =>
  new AppError("too_large", "The patch is too large to review. Propose the smallest change that mends the fault.");

function diffOf({ path, before, after }: EditedFile, prefix: string) {
  const oldName = before === null ? "/dev/null" : `a/${prefix}${path}`;
  const options = { context: 3, maxEditLength: MOST_CHANGED_LINES };
  const diff = structuredPatch(oldName, `b/${prefix}${path}`, before ?? "", after, undefined, undefined, options);
  if (!diff) throw tooLarge();
  return { ...diff, isGit: true, isCreate: before === null };
}

/** Git's objection, if it has one. The index that it checks against is the stand-in's, and no file is checked out. */
async function objectionTo({ git }: Checkout, diff: string, commit: string): Promise<string | undefined> {
  await outputOf(git, ["read-tree", commit]);
  const { status, stderr } = await git(["apply", "--check", "--cached", "--whitespace=nowarn", "-"], diff);
  return status === 0 ? undefined : stderr;
}

/** A unified diff for `git apply` at the repository's root, which git has found to apply at the snapshot's commit. */
export async function buildPatch(snapshot: Snapshot, edits: Edit[]) {
  const { checkout, commit } = snapshot;
  const files = await editFiles(snapshot, edits);
  if (files.length === 0)
    throw new AppError("invalid_input", "These edits change nothing. Make new_text differ from old_text.");
  const diffs = files.map((file) => diffOf(file, checkout.prefix));
  const diff = diffs.map((each) => formatPatch(each)).join("");
  if (diff.length > MOST_PATCH_CHARACTERS) throw tooLarge();

  const objection = await objectionTo(checkout, diff, commit);
  if (objection !== undefined)
    throw new AppError(
      "invalid_input",
      `Git refuses the patch: ${quoted(objection)}. Mend that edit, or leave it out.`,
    );
  const lines = diffs.flatMap(({ hunks }) => hunks.flatMap((hunk) => hunk.lines));
  return {
    diff,
    paths: files.map(({ path }) => path),
    added: lines.filter((line) => line.startsWith("+")).length,
    removed: lines.filter((line) => line.startsWith("-")).length,
    appliesAtHead: commit === checkout.head || (await objectionTo(checkout, diff, checkout.head)) === undefined,
  };
}
