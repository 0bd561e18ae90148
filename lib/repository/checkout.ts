import { copyFile, mkdir, mkdtemp, realpath, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { AppError } from "@/lib/errors";
import { type Git, gitIn, inherited, outputOf, recordsOf } from "./git";

export interface Checkout {
  /** Sees the checkout's objects, and nothing else of it. */
  git: Git;
  /** From the repository's root to the linked folder: empty, or ending in a slash. */
  prefix: string;
  head: string;
  isShallow: boolean;
  /** What each branch and tag points at, by its full name. */
  refs: () => Promise<Map<string, string>>;
}

const RELINK = "The operator can link another with `sentrylens repo link PATH`.";

async function locate(git: Git, folder: string, name: string) {
  const fail = (fault: string, cause?: string) => new AppError("conflict", `${name} ${fault}`, { cause });
  if (!(await stat(folder).catch(() => undefined))?.isDirectory())
    throw fail(`is not a folder that SentryLens can open. It may have been moved. ${RELINK}`);

  const { status, stdout, stderr } = await git([
    ...["rev-parse", "--is-inside-work-tree", "--absolute-git-dir", "--show-object-format", "--is-shallow-repository"],
    ...["--git-path", "objects", "--git-path", "shallow", "--show-prefix"],
  ]);
  if (/dubious ownership|unsafe repository/.test(stderr)) {
    throw fail(
      "belongs to another user, so git distrusts it. As the user that runs SentryLens, run " +
        "`git config --global --add safe.directory PATH` with the repository's root.",
    );
  }
  if (stderr.includes("not a git repository")) throw fail(`is not in a git repository. ${RELINK}`);
  if (status !== 0)
    throw fail("cannot be opened by git. Run `git status` there, as the server's user, to see why.", stderr);

  const [inWorkTree, gitFolder = "", format, isShallow, objects = "", shallow = "", prefix = ""] = stdout
    .toString()
    .split("\n");
  // Outside a working tree there is no prefix, so a subfolder would pass for the whole repository.
  if (inWorkTree !== "true" && (await realpath(gitFolder)) !== (await realpath(folder)))
    throw fail(`is neither in a working tree nor a bare repository. ${RELINK}`);

  const head = (await git(["rev-parse", "--verify", "--quiet", "HEAD"])).stdout.toString().trim();
  if (!head) throw fail("has no commit yet, and only committed files are read. Commit them, or check out a branch.");
  return {
    head,
    prefix,
    isSha256: format === "sha256",
    objects: resolve(folder, objects),
    shallow: isShallow === "true" ? resolve(folder, shallow) : undefined,
  };
}

/**
 * An empty repository that borrows the checkout's objects. A repository's config and attributes can name programs to
 * run and remotes to fetch from, in more ways with each version of git. Here there are none to switch off, and whatever
 * git writes, it writes here.
 */
async function makeStandIn(folder: string, { objects, shallow, isSha256 }: Awaited<ReturnType<typeof locate>>) {
  const format = isSha256 ? "repositoryformatversion = 1\n[extensions]\nobjectformat = sha256\n" : "";
  await mkdir(join(folder, "objects", "info"), { recursive: true });
  await mkdir(join(folder, "refs"));
  await writeFile(join(folder, "HEAD"), "ref: refs/heads/none\n");
  await writeFile(join(folder, "config"), `[core]\nbare = true\n${format}`);
  await writeFile(join(folder, "objects", "info", "alternates"), `${objects}\n`);
  if (shallow) await copyFile(shallow, join(folder, "shallow"));
}

/** @param name What errors call the folder. Only the operator is told where it is. */
export async function withCheckout<Result>(
  folder: string,
  name: string,
  use: (checkout: Checkout) => Promise<Result>,
): Promise<Result> {
  const standIn = await mkdtemp(join(tmpdir(), "sentrylens-git-"));
  try {
    // Only rev-parse and for-each-ref run there. They need the user's own config, which holds safe.directory.
    const inCheckout = gitIn(
      standIn,
      ["-C", folder],
      inherited("HOME", "USERPROFILE", "XDG_CONFIG_HOME", "GIT_CONFIG_GLOBAL"),
    );
    const location = await locate(inCheckout, folder, name);
    await makeStandIn(standIn, location);

    async function listRefs() {
      const kinds = ["refs/heads", "refs/remotes", "refs/tags"];
      const output = await outputOf(inCheckout, ["for-each-ref", "--format=%(refname) %(objectname)", ...kinds]);
      return new Map(recordsOf(output, "\n").map((line) => line.split(" ") as [string, string]));
    }
    let refs: ReturnType<typeof listRefs> | undefined;
    return await use({
      git: gitIn(standIn, ["-c", "core.quotePath=false"], { GIT_DIR: standIn, GIT_CONFIG_NOSYSTEM: "1" }),
      prefix: location.prefix,
      head: location.head,
      isShallow: location.shallow !== undefined,
      refs: () => (refs ??= listRefs()),
    });
  } finally {
    await rm(standIn, { recursive: true, force: true });
  }
}
