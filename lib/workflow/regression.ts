import { compareReleases, type KnownRelease } from "./release-order";
import type { Workflow } from "./state";

export interface Sighting {
  at: Date;
  release?: string;
}

/**
 * Whether an event shows that a resolved issue's fix has not held. In doubt it does: silence is the worse mistake.
 * @param seenBefore The releases that the issue had had when it was resolved.
 */
export function isRegression(
  { statusSince, resolvedRelease, inNextRelease }: Workflow,
  { at, release }: Sighting,
  releases: Map<string, KnownRelease>,
  seenBefore: string[],
): boolean {
  if (statusSince && at < statusSince) return false;
  const [own, resolved] = [release, resolvedRelease].map((version) => releases.get(version ?? ""));
  if (!own || !resolved) return true;
  if (own === resolved) return !inNextRelease;
  if (compareReleases(own, resolved) >= 0) return true;
  // A hotfix on an older branch has a lower version, but it is made after the fix, and is newer than all that failed.
  const failed = seenBefore.flatMap((version) => releases.get(version) ?? []);
  return statusSince !== null && own.startedAt >= statusSince && failed.every((each) => compareReleases(own, each) > 0);
}
