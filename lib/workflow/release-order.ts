export interface KnownRelease {
  version: string;
  /** When it was first heard of, from an event or from sentry-cli. */
  startedAt: Date;
  /** Of the events that named it. Empty text stands for those without one. */
  services: string[];
  /** It has been deployed or has sent an event, and was not only built. */
  isOut: boolean;
}

const VERSION = /^v?(\d+(?:\.\d+)+)(?:-([\w.-]+))?(?:\+([\w.-]+))?$/;

/** "checkout@" of "checkout@3.9.0". */
const packageOf = (version: string) => version.slice(0, version.lastIndexOf("@") + 1);

const byNumbers = (a = "", b = "") => a.localeCompare(b, "en", { numeric: true });

function compareVersions(a: string, b: string): number {
  const [ours, theirs] = [a, b].map((version) => VERSION.exec(version.slice(packageOf(version).length)));
  if (!ours || !theirs || packageOf(a) !== packageOf(b)) return 0;
  const core = (parts: RegExpExecArray) => parts[1]?.replace(/(?:\.0+)+$/, "");
  return (
    byNumbers(core(ours), core(theirs)) ||
    Number(ours[2] === undefined) - Number(theirs[2] === undefined) ||
    byNumbers(ours[2], theirs[2]) ||
    byNumbers(ours[3], theirs[3])
  );
}

/** Negative when the first is older: by version where both have one, and otherwise by when each was first heard of. */
export function compareReleases(a: KnownRelease, b: KnownRelease): number {
  return compareVersions(a.version, b.version) || +a.startedAt - +b.startedAt;
}

/** The releases that are out of the same program as `version`, oldest first. */
export function lineOf(releases: KnownRelease[], version: string, service: string | null): KnownRelease[] {
  const name = packageOf(version);
  const isOfService = ({ services }: KnownRelease) => services.length === 0 || services.includes(service ?? "");
  return releases
    .filter(
      (each) =>
        each.version === version || (each.isOut && packageOf(each.version) === name && (name || isOfService(each))),
    )
    .sort(compareReleases);
}
