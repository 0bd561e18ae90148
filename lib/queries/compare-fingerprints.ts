import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { fingerprintPartsSchema } from "@/lib/grouping/fingerprint";
import { alignStacks } from "@/lib/grouping/similarity/align-stacks";
import { Matcher } from "@/lib/grouping/similarity/matcher";
import { profileSchema } from "@/lib/grouping/similarity/profile";
import { readIndexFor } from "./similarity-state";

export type Comparison = Awaited<ReturnType<typeof compareFingerprints>>;

/** Two fingerprints that similarity has compared, with their stacks side by side. Frames have today's weights. */
export async function compareFingerprints(scope: Scope, ourId: number, theirId: number) {
  const projectId = allowedProject(scope, "read");
  const read = async (id: number) => {
    const found = await db().fingerprint.findFirst({
      where: { projectId, id },
      select: { id: true, hash: true, issueId: true, title: true, firstEventId: true, parts: true, profile: true },
    });
    if (!found?.profile)
      throw new AppError("not_found", `This project has no fingerprint ${id} that similarity compares.`);
    return { ...found, parts: fingerprintPartsSchema.parse(found.parts), profile: profileSchema.parse(found.profile) };
  };
  const [ours, theirs] = [await read(ourId), await read(theirId)];
  const matcher = new Matcher(undefined, await readIndexFor(db(), projectId, [ours.profile, theirs.profile]));
  return {
    ours,
    theirs,
    rows: alignStacks(matcher.weighed(ours.profile).frames, matcher.weighed(theirs.profile).frames),
  };
}
