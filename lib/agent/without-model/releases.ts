import { listReleaseChanges, type ReleaseChanges } from "@/lib/queries/release-changes";
import { findRelease, listReleases } from "@/lib/queries/releases";
import { releasesBetween } from "@/lib/queries/volume";
import { plural } from "@/lib/text";
import type { IntentOf } from "../question/types";
import { byIds, type Desk, findIssues } from "./calls";
import { queryOf } from "./part";
import { andMore, bold, bullets, commas, issueLine, moment, named, paragraphs, text, timeAgo, words } from "./phrases";

const RELEASES_READ = 200;
const LISTED = 15;
const ISSUES_LISTED = 8;
const CHANGES = { brought: "brought", cameBack: "brought back", fixed: "fixed" } as const;

type Asked = IntentOf<"release">;
type Change = keyof typeof CHANGES;

/** The latest first. "3.9" finds checkout@3.9.0, and a commit is found by its beginning. */
async function releasesFor({ scope }: Desk, { service, version }: Asked): Promise<ReleaseChanges[]> {
  const exact = version ? (await listReleaseChanges(scope, { limit: 1, version })).releases : [];
  if (exact.length > 0) return exact;
  const sources = new Map(
    (await listReleases(scope, RELEASES_READ)).map((release) => [release.version, release.sources]),
  );
  const isOfService = (name: string) =>
    name.startsWith(`${service}@`) || sources.get(name)?.some((source) => source.startsWith(`${service}\t`));
  const isNamed = (name: string) => {
    const own = name.replace(/^.*@v?|^v/, "");
    return (
      `${own}.`.startsWith(`${version}.`) || (/^[\da-f]{7,}$/.test(version ?? "") && own.startsWith(version ?? ""))
    );
  };
  const { releases } = await listReleaseChanges(scope, { limit: RELEASES_READ });
  return releases.filter(
    (release) => (!service || isOfService(release.version)) && (!version || isNamed(release.version)),
  );
}

const tally = (release: ReleaseChanges, change: Change) =>
  `${CHANGES[change]} ${plural(release[change].length, "issue")}`;

async function listed({ call }: Desk, caption: string, search: object) {
  const { issues, total } = await findIssues(call, { ...search, limit: ISSUES_LISTED });
  return {
    first: issues[0],
    list: total > 0 && paragraphs(caption, bullets(issues.map(issueLine)), andMore(total, issues.length)),
  };
}

/** Of the same service, by the sources of the two. */
async function previousRelease({ scope }: Desk, { version, at }: ReleaseChanges): Promise<string> {
  const [service] = (await findRelease(scope, version))?.sources[0]?.split("\t") ?? [];
  const [before] = await releasesBetween(scope, { since: new Date(0), until: at }, service);
  return before
    ? `${bold(before.version)}, first seen ${moment(before.at)}, came before ${text(version)}.`
    : `No release is known from before ${text(version)}.`;
}

/** Which releases there are, and what one of them changed. */
export async function describeRelease(desk: Desk, intent: Asked): Promise<string> {
  const { service, version, wants } = intent;
  const releases = await releasesFor(desk, intent);
  const ofService = service && `of ${text(service)}`;
  const [release] = wants === "worst" ? releases.toSorted((a, b) => b.brought.length - a.brought.length) : releases;
  if (!release) return `${words("This project has no release", version && text(version), ofService)}.`;
  if (wants === "previous") return previousRelease(desk, release);
  if (wants === "list" && !version) {
    const lines = releases
      .slice(0, LISTED)
      .map((each) => `${text(each.version)}, ${timeAgo(each.at)}: ${tally(each, "brought")}`);
    const head = `${words("There are", `**${plural(releases.length, "release")}**`, ofService)}, and the latest is ${bold(release.version)}:`;
    return paragraphs(head, bullets(lines), andMore(releases.length, LISTED));
  }

  const first: Change = wants === "fixed" || wants === "cameBack" ? wants : "brought";
  const changes = [...new Set<Change>([first, "brought", "cameBack", "fixed"])].filter(
    (change) => change === first || release[change].length > 0,
  );
  const which = version
    ? "Release"
    : `${words(wants === "worst" ? "The release with the most new issues" : "The latest release", ofService)},`;
  const parts = [];
  for (const change of changes.filter((each) => release[each].length > 0))
    parts.push(await listed(desk, `It ${CHANGES[change]}:`, { query: byIds(release[change]) }));
  const chief = release[first].length > 0 && parts[0]?.first;
  const head = words(
    `${which} ${bold(release.version)}${version ? "" : ","} was first seen ${moment(release.at)}`,
    `and ${commas(tally(release, first), chief && words(release[first].length > 1 && "above all", named(chief)))}.`,
    changes.length > 1 &&
      `It also ${changes
        .slice(1)
        .map((change) => tally(release, change))
        .join(" and ")}.`,
  );
  // Logs and other services name no release, or their own, though a deploy may have broken them too.
  if (wants === "since") {
    const query = words("is:new severity:>=warn", `-${byIds(release.brought)}`, queryOf(intent));
    parts.push(await listed(desk, "Also new since then:", { query, since: release.at.toISOString() }));
  }
  return paragraphs(head, ...parts.map(({ list }) => list));
}
