export interface KnownRelease {
  version: string;
  /** When it was first heard of, from an event or from sentry-cli. */
  startedAt: Date;
  /** `sourceOf` each of the events that named it. */
  sources: string[];
  /** The environments of its deploys. */
  deployedTo: string[];
}

const VERSION = /^v?(\d+(?:\.\d+)+)(?:-([\w.-]+))?(?:\+([\w.-]+))?$/;

/** Which program an event is from, and where that runs. Without a service, the platform tells a frontend from a backend. */
export function sourceOf({
  service,
  platform,
  environment,
}: Partial<Record<"service" | "platform" | "environment", string | null>>): string {
  return `${service ?? platform ?? ""}\t${environment ?? ""}`;
}

const environmentOf = (source: string) => source.slice(source.lastIndexOf("\t") + 1);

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

/**
 * A release, and the others of its program that have reached the same environment, oldest first. One that has only been
 * built, or runs only on staging, cannot hold the fix for production.
 */
export function lineOf(releases: KnownRelease[], version: string, source: string): KnownRelease[] {
  const environment = environmentOf(source);
  const isDeployed = ({ sources, deployedTo }: KnownRelease) =>
    (packageOf(version) !== "" || sources.length === 0) &&
    deployedTo.some((each) => !environment || each === environment);
  return releases
    .filter(
      (each) =>
        each.version === version ||
        (packageOf(each.version) === packageOf(version) && (each.sources.includes(source) || isDeployed(each))),
    )
    .sort(compareReleases);
}
