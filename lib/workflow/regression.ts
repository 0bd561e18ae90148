import { compareReleases, type KnownRelease } from "./release-order";
import type { Workflow } from "./state";

export interface Sighting {
  at: Date;
  release?: string;
}

/** Whether an event shows that a resolved issue's fix has not held. */
export function isRegression(
  { statusSince, resolvedRelease, inNextRelease }: Workflow,
  { at, release }: Sighting,
  releases: Map<string, KnownRelease>,
): boolean {
  if (statusSince && at < statusSince) return false;
  const [own, resolved] = [release, resolvedRelease].map((version) => releases.get(version ?? ""));
  // Without a release to excuse it, silence would be the worse mistake.
  if (!own || !resolved) return true;
  return own === resolved ? !inNextRelease : compareReleases(own, resolved) >= 0;
}
