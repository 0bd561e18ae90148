import type { Checkout } from "./checkout";
import { outputOf } from "./git";
import { quoted } from "./wording";

const HASH = /^[\da-f]{7,64}$/i;
/** As in "shop@4f2a9c1", "1.4.0+4f2a9c1" and git describe's "v1.4-3-g4f2a9c1". */
const ENDING_HASH = /(?:^|[^a-z\d]|-g)([\da-f]{7,64})$/i;
const ENDING_VERSION = /(?:@|[a-z]-(?=v?\d+\.))v?(\d[^@]*)$/i;

export interface Choice {
  commit: string;
  /** Follows "Read commit 4f2a9c1, ". */
  reason: string;
}

/** Only what a branch or tag leads to. The object database also holds stashes, and with them untracked files. */
async function findCommit({ git, head, refs }: Checkout, hash: string | undefined): Promise<string | undefined> {
  if (!hash || !HASH.test(hash)) return undefined;
  const commit = (await git(["rev-parse", "--verify", "--quiet", `${hash}^{commit}`])).stdout.toString().trim();
  if (!commit) return undefined;
  const tips = new Set([head, ...(await refs()).values()]);
  if (tips.has(commit) || tips.has(hash)) return commit;
  const range = `${commit}\n${[...tips].map((tip) => `^${tip}\n`).join("")}`;
  return (await outputOf(git, ["rev-list", "--max-count=1", "--stdin"], range)).length === 0 ? commit : undefined;
}

/** The name is compared here, and never given to git, which would read "v1~2" as an expression. */
const findTag = async (checkout: Checkout, tag: string) =>
  findCommit(checkout, (await checkout.refs()).get(`refs/tags/${tag}`));

function tagsFor(release: string): string[] {
  const version = ENDING_VERSION.exec(release)?.[1] ?? release.replace(/^v(?=\d)/, "");
  return [...new Set([release, `v${version}`, version])];
}

/** @param recorded What `sentry-cli releases set-commits` or `--ref` gave for the release. */
export async function chooseCommit(checkout: Checkout, release?: string, recorded?: string | null): Promise<Choice> {
  if (!release) return { commit: checkout.head, reason: "the checkout's HEAD, since no release is known" };
  const name = `release ${quoted(release)}`;

  const known = recorded && ((await findCommit(checkout, recorded)) ?? (await findTag(checkout, recorded)));
  if (known) return { commit: known, reason: `which is recorded for ${name}` };
  const lacking = recorded
    ? `; its recorded commit ${quoted(recorded)} is on no branch or tag there, which \`git fetch\` may mend`
    : "";

  const named = await findCommit(checkout, ENDING_HASH.exec(release)?.[1]);
  if (named) return { commit: named, reason: `which ${name} is named after${lacking}` };
  for (const tag of tagsFor(release)) {
    const commit = await findTag(checkout, tag);
    if (commit) return { commit, reason: `whose tag ${quoted(tag)} matches ${name}${lacking}` };
  }
  return {
    commit: checkout.head,
    reason: `the checkout's HEAD, which may differ from what ran, since no commit or tag matches ${name}${lacking}`,
  };
}
