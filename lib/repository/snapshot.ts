import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { latestEventId } from "@/lib/queries/events-around";
import { type ErrorDetail, getError } from "@/lib/queries/get-error";
import { getIssue } from "@/lib/queries/get-issue";
import { type Checkout, withCheckout } from "./checkout";
import { type Choice, chooseCommit } from "./choose-commit";
import { linkedFolder } from "./link";
import { listTree, type Tree } from "./tree";
import { shortHash } from "./wording";

/** What decides the commit. A release outweighs an error's, and an error outweighs an issue's latest. */
export interface Target {
  release?: string;
  error_id?: string;
  issue_id?: number;
}

/** The linked folder as it was at one commit. */
export interface Snapshot extends Choice {
  checkout: Checkout;
  tree: Tree;
  error?: ErrorDetail;
  /** Which commit, and why, as a sentence. */
  note: string;
}

async function errorOf(scope: Scope, { error_id, issue_id }: Target): Promise<ErrorDetail | undefined> {
  const id = error_id ?? (issue_id && (await latestEventId(scope, (await getIssue(scope, issue_id)).id)));
  return id ? getError(scope, id) : undefined;
}

export async function withSnapshot<Result>(
  scope: Scope,
  target: Target,
  use: (snapshot: Snapshot) => Promise<Result>,
): Promise<Result> {
  const projectId = allowedProject(scope, "read");
  const error = await errorOf(scope, target);
  const folder = await linkedFolder(scope);
  if (folder === null) {
    throw new AppError(
      "conflict",
      "This project has no linked checkout, so its code cannot be read. " +
        "The operator links one with `sentrylens repo link PATH`.",
    );
  }
  const version = target.release ?? error?.release;
  const release = version
    ? await db().release.findUnique({ where: { projectId_version: { projectId, version } } })
    : null;

  return withCheckout(folder, "The linked checkout", async (checkout) => {
    const choice = await chooseCommit(checkout, version, release?.commit);
    const note = `Read commit ${shortHash(choice.commit)}, ${choice.reason}.`;
    return use({ ...choice, checkout, tree: await listTree(checkout, choice.commit), error, note });
  });
}
