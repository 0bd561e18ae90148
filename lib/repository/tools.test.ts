import { generateKeyPairSync } from "node:crypto";
import { chmodSync, chownSync, existsSync, readdirSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { runOperation } from "@/cli/operations";
import { db } from "@/lib/db/client";
import { saveRelease } from "@/lib/ingest/releases/releases";
import { TOOL_SETS } from "@/lib/tools/catalog";
import { gitAt, makeCheckout, stateOf } from "@/testing/checkout";
import { newTenant, sendOne, withDatabase } from "@/testing/database";
import { sentryEvent } from "@/testing/events";
import { writeFiles } from "@/testing/files";
import { rest } from "@/testing/rest";
import { scratchFolder } from "@/testing/scratch";
import { culpritInCheckout } from "./culprit";
import { hasRepository, linkRepository, unlinkRepository } from "./link";

withDatabase();

let tenant, scope;
beforeAll(async () => void ({ scope } = tenant = await newTenant()));
afterEach(() => vi.unstubAllEnvs());

const call = (name, input) => TOOL_SETS.code.find((tool) => tool.name === name).run(scope, input);
const rowOf = async (name, input) => (await call(name, input)).rows[0];
const pathsOf = async (input) => (await call("search_code", input)).rows.map(({ path }) => path);
const propose = (edits, target = {}) => call("propose_patch", { summary: "Mend it", edits, ...target });

async function linked(files, subfolder = "") {
  const checkout = makeCheckout(scratchFolder(), files);
  await linkRepository(scope, join(checkout.folder, subfolder));
  return checkout;
}

async function crash(frame, release, others = {}) {
  const event = sentryEvent("KeyError", "'total'", ["pay"], { release, ...others });
  Object.assign(event.exception.values[0].stacktrace.frames[0], frame);
  return { error_id: event.event_id, issue_id: await sendOne(scope, event) };
}

const steps = (changes = {}, count = 60) =>
  Array.from({ length: count }, (_, index) => `${changes[index + 1] ?? `    step_${index + 1}()`}\n`).join("");
const KEY = generateKeyPairSync("ed25519").privateKey.export({ type: "pkcs8", format: "pem" });
const BUG = '    return cart["total"]';

describe("a shop with two releases", () => {
  let shop, first, broken, head, error;
  beforeAll(async () => {
    shop = await linked({
      "shop/pay.py": steps(),
      "a/util.py": "one\n",
      "b/util.py": "two\n",
      "long.py": steps({}, 400),
    });
    first = shop.git("rev-parse", "HEAD");
    shop.commit("Rename a step far away", { "shop/pay.py": steps({ 2: "    begin()" }) });
    broken = shop.commit("Read the total", { "shop/pay.py": steps({ 2: "    begin()", 30: BUG }) });
    shop.git("tag", "--annotate", "--message", "Release", "v3.9.0");
    shop.git("tag", "3.8.0", first);
    shop.git("tag", "cart@3.9.0", first);
    head = shop.commit("Add a heading", { "shop/pay.py": `# Pay\n${steps({ 2: "    start()", 30: BUG })}` });
    error = await crash({ filename: "/srv/app/shop/pay.py", lineno: 30, context_line: BUG }, "checkout@3.9.0");
  });

  test("the commit is the recorded one, or one that the release names, or a tag's, or HEAD", async () => {
    await saveRelease(scope, { version: "3.8.0", commits: [{ id: broken }] });
    await saveRelease(scope, { version: "lost", ref: "1".repeat(40) });
    for (const [release, commit, why] of [
      ["3.8.0", broken, "is recorded for"],
      [first, first, "is named after"],
      [`shop@1.0+${first.slice(0, 7)}`, first, "is named after"],
      ["cart@3.9.0", first, 'tag "cart@3.9.0"'],
      ["checkout@3.9.0", broken, 'tag "v3.9.0"'],
      ["checkout@3.8.0", first, 'tag "3.8.0"'],
      ["lost", head, "git fetch"],
      [undefined, head, "no release is known"],
      ...["v3.9.0~1", "HEAD^", ":/Open", "--all"].map((release) => [release, head, "no commit or tag matches"]),
    ]) {
      const { rows, note } = await call("read_file", { path: "a/util.py", release });
      expect([release, rows[0].commit, note]).toEqual([release, commit, expect.stringContaining(why)]);
    }
    const { note } = await call("read_file", { path: "a/util.py", release: "![x](http://127.0.0.1/x) <img>" });
    expect(note).not.toMatch(/\]\(|</);
  });

  test("read_file reads around the culprit, or a capped range", async () => {
    expect(await rowOf("read_file", { issue_id: error.issue_id })).toMatchObject({
      path: "shop/pay.py",
      commit: broken,
      culprit_line: 30,
      source: expect.stringContaining(`\n30\t${BUG}\n`),
    });
    expect((await rowOf("read_file", { ...error, limit: 1 })).source).toBe(`30\t${BUG}`);
    const range = { path: "C:\\app\\shop\\pay.py", start_line: 1, end_line: 2 };
    expect((await rowOf("read_file", range)).source).toBe("1\t# Pay\n2\t    step_1()");
    expect(await call("read_file", { path: "long.py" })).toMatchObject({
      rows: [{ end_line: 300, total_lines: 400 }],
      note: expect.stringContaining("start_line 301"),
    });
    await expect(call("read_file", { path: "long.py", start_line: 401 })).rejects.toThrow("has 400 lines");
    await expect(call("read_file", { path: "util.py" })).rejects.toThrow(
      'ambiguous. Give one of "a/util.py", "b/util.py"',
    );
    await expect(call("read_file", { path: "c/pay.py" })).rejects.toThrow('Did you mean "shop/pay.py"?');
    await expect(call("read_file", {})).rejects.toThrow("Give a path");
  });

  test("search_code finds fixed text at the release, and files by name", async () => {
    expect((await call("search_code", { text: 'cart["total"]', error_id: error.error_id })).rows).toEqual([
      { path: "shop/pay.py", line: 30, matches: 1, source: `30\t${BUG}` },
    ]);
    expect(await pathsOf({ text: "step_.*" })).toEqual([]);
    expect(await pathsOf({ text: "STEP_1(", ignore_case: true, path: "shop/" })).toEqual(["shop/pay.py"]);
    expect(await call("search_code", { path: "UTIL", limit: 1 })).toMatchObject({
      rows: [{ path: "a/util.py" }],
      total_result_count: 2,
    });
  });

  test("recent_commits lists those that changed the culprit's lines", async () => {
    const { rows } = await call("recent_commits", { issue_id: error.issue_id });
    expect(rows).toMatchObject([
      { commit: broken, author: "Ada Okafor", subject: "Read the total" },
      { commit: first },
    ]);
    expect(rows[0].change).toContain(`-    step_30()\n+${BUG}`);
    expect(Date.now() - Date.parse(rows[0].date)).toBeLessThan(600_000);
    expect(await call("recent_commits", { path: "shop/pay.py", start_line: 3, end_line: 3, limit: 1 })).toMatchObject({
      rows: [{ commit: head }],
      note: expect.stringContaining("older ones"),
    });
  });

  test("culpritInCheckout gives the source and its commits, and admits a guess", async () => {
    const found = await culpritInCheckout(scope, error.error_id);
    expect(found).toMatchObject({ commit: broken, path: "shop/pay.py", line: 30, commits: [{ commit: broken }, {}] });
    expect(found.source.split("\n")).toHaveLength(25);

    const culpritOf = async (frame, others) =>
      culpritInCheckout(scope, (await crash(frame, undefined, others)).error_id);
    expect(await culpritOf({ lineno: 30, context_line: BUG })).toMatchObject({ commit: head, line: 31 });
    expect((await culpritOf({ filename: "/app/util.py", lineno: 1 })).note).toContain("ambiguous");
    expect((await culpritOf({ filename: "/app/util.py", lineno: 1, context_line: "two" })).path).toBe("b/util.py");
    expect((await culpritOf({ filename: "util.py", lineno: 1 }, { tags: { service: "b" } })).path).toBe("b/util.py");
    expect(await culpritOf({ filename: "elsewhere.py" })).toBeNull();
  });

  test("a patch says whether it applies at HEAD too", async () => {
    const mend = (old_text) => propose([{ path: "shop/pay.py", old_text, new_text: "    pass" }], error);
    expect((await mend(BUG)).rows).toMatchObject([{ commit: broken, added: 1, removed: 1, applies_at_head: true }]);
    expect(await mend("    begin()")).toMatchObject({
      rows: [{ files: "shop/pay.py", applies_at_head: false }],
      note: expect.stringContaining("does not apply at HEAD"),
    });
  });

  test.each([
    [{ old_text: "step_1" }, "more than one place, as at lines 2, 11"],
    [{ old_text: "\tstep_4()\n\tstep_5()" }, "line 5, but only its spacing differs"],
    [{ old_text: "5\t    step_4()" }, "Leave out each line's number"],
    [{ old_text: "nowhere" }, "Call read_file"],
    [{ old_text: "# Pay", new_text: "# Pay" }, "change nothing"],
    [{}, "the file exists"],
    [{ path: "shop" }, "is a folder"],
    [{ path: "long.py/x" }, "is not a folder"],
    [{ path: ".env" }, "secrets"],
    ...["../x", "/x", ".git/hooks/pre-commit"].map((path) => [{ path }, "a new file cannot be there"]),
    [{ path: "new.py", new_text: "x\n".repeat(1001) }, "too large"],
  ])("the edit %# is refused with advice", async (edit, advice) => {
    await expect(propose([{ path: "shop/pay.py", new_text: "x", ...edit }])).rejects.toThrow(advice);
  });

  test("Markdown keeps code and diffs as they are", async () => {
    const input = { summary: "Mend", edits: [{ path: "a/util.py", old_text: "one", new_text: "\ta  |  ```b```" }] };
    const ask = async (name, body) => (await rest(`/api/v1/tools/${name}`, tenant.token, body)).body;
    const [{ diff }] = (await ask("propose_patch", input)).rows;
    expect(await ask("propose_patch", { ...input, table_format: "markdown" })).toContain(
      `\n\`\`\`\`\n${diff}\`\`\`\`\n`,
    );
    expect(await ask("read_file", { path: "shop/pay.py", table_format: "markdown" })).toContain(`\n31\t${BUG}\n`);
  });

  test("another tenant has no link, and cannot use this one's errors", async () => {
    const other = await newTenant();
    expect([await hasRepository(scope), await hasRepository(other.scope)]).toEqual([true, false]);
    expect(await culpritInCheckout(other.scope, error.error_id)).toBeNull();
    const read = (input) => rest("/api/v1/tools/read_file", other.token, input);
    expect(await read({ path: "shop/pay.py" })).toMatchObject({ status: 409 });
    await linkRepository(other.scope, shop.folder);
    expect((await read({ error_id: error.error_id })).status).toBe(404);
    expect((await read({ issue_id: error.issue_id })).status).toBe(404);
  });
});

test("git apply takes a patch at the root, whatever the names and line endings", async () => {
  const cases = {
    "crlf.txt": ["a\r\nb\r\nc\r\n", "a\nb", "a\nx\ny", "a\r\nx\r\ny\r\nc\r\n"],
    "mixed.txt": ["a\r\nb\nc\r\n", "b\n", "b\nx\n", "a\r\nb\nx\nc\r\n"],
    "no end.txt": ["a\nb", "b", "$& c", "a\n$& c"],
    "größe/价 格.txt": ["\uFEFFé\n", "é", "ü", "\uFEFFü\n"],
    "[id]/q.sql": ["-- a\nb\n", "-- a", "++ b", "++ b\nb\n"],
    "empty.txt": ["", "", "a\n", "a\n"],
    "new dir/new.txt": [null, "", "fresh", "fresh"],
    "__init__.py": [null, "", "", ""],
  };
  const entries = Object.entries(cases);
  const files = entries.flatMap(([path, [before]]) => (before === null ? [] : [[`my app/${path}`, before]]));
  const { folder, git, commit } = await linked(Object.fromEntries(files), "my app");
  chmodSync(join(folder, "my app/crlf.txt"), 0o755);
  commit("Make it runnable");
  const { rows } = await propose(entries.map(([path, [, old_text, new_text]]) => ({ path, old_text, new_text })));
  git("apply", join(scratchFolder({ "fix.patch": rows[0].diff }), "fix.patch"));
  for (const [path, [, , , after]] of entries) expect(readFileSync(join(folder, "my app", path), "utf8")).toBe(after);
  for (const path of ["größe/价 格.txt", "[id]/q.sql", "no end.txt"])
    expect((await rowOf("recent_commits", { path })).change).toContain("\n+");
});

test("only tracked text files of the linked folder are read", async () => {
  const { folder, git, commit } = await linked(
    {
      "outside.txt": "needle outside\n",
      "app-two/x.txt": "needle beside\n",
      "app/ok.txt": "needle\n",
      "app/.gitignore": "ignored.txt\n",
      "app/.env": "needle=1\n",
      "app/deploy.json": JSON.stringify({ needle: KEY }),
      "app/logo.png": "needle\0",
      "app/huge.js": "needle\n".repeat(200_000),
      "app/latin.txt": Buffer.from("caf\xe9\n", "latin1"),
    },
    "app",
  );
  symlinkSync("../outside.txt", join(folder, "app/link.txt"));
  symlinkSync("../app-two", join(folder, "app/linked"));
  makeCheckout(writeFiles(join(folder, "app/module"), { "inner.txt": "needle\n" }), {});
  commit("Add links");
  writeFiles(folder, { "app/stashed.txt": "needle\n" });
  git("stash", "--include-untracked");
  writeFiles(folder, { "app/untracked.txt": "needle\n", "app/ignored.txt": "needle\n", "app/ok.txt": "unsaved\n" });

  for (const [path, why] of [
    ...["untracked.txt", "ignored.txt", "outside.txt", join(folder, "outside.txt"), "*.txt", "HEAD:ok.txt"].map(
      (path) => [path, "not a tracked file"],
    ),
    ["../outside.txt", 'has ".."'],
    ["link.txt", "symbolic link"],
    ["linked/x.txt", "symbolic link"],
    ["module/inner.txt", "submodule"],
    [".env", "secrets"],
    ["deploy.json", "secrets"],
    ["logo.png", "binary"],
    ["huge.js", "over 1 MB"],
  ]) {
    await expect(call("read_file", { path })).rejects.toThrow(why);
    await expect(call("recent_commits", { path })).rejects.toThrow(why);
    await expect(propose([{ path, old_text: "needle", new_text: "x" }])).rejects.toThrow(why);
  }
  await expect(call("read_file", { path: "stashed.txt", release: git("rev-parse", "stash^3") })).rejects.toThrow(
    "not a",
  );
  await expect(propose([{ path: "latin.txt", old_text: "caf", new_text: "x" }])).rejects.toThrow("not UTF-8");
  expect(await call("search_code", { text: "needle" })).toMatchObject({
    rows: [{ path: "ok.txt" }],
    total_result_count: 1,
  });
  expect(await pathsOf({ path: ".env" })).toEqual([]);
  expect((await rowOf("read_file", { path: "ok.txt" })).source).toBe("1\tneedle");
});

test("names and text that look like options or pathspecs are taken literally", async () => {
  const names = ["--help", ":(glob)*", ":!a"];
  await linked({ a: "plain\n", ...Object.fromEntries(names.map((name) => [name, `--version of ${name}\n`])) });
  expect((await pathsOf({ text: "--version" })).sort()).toEqual(names.toSorted());
  for (const path of names) expect((await rowOf("recent_commits", { path })).change).toContain(`+--version of ${path}`);
});

test("history shows no version that could not be read itself", async () => {
  const { git, commit } = await linked(
    { "private/a.py": steps({ 1: "hidden" }), "app/.env": `hidden\n${"A=\n".repeat(30)}`, "app/b.py": `a\n${KEY}` },
    "app",
  );
  git("mv", "private/a.py", "app/a.py");
  git("mv", "app/.env", "app/.env.example");
  commit("Tidy up", { "app/a.py": steps(), "app/.env.example": `B=\n${"A=\n".repeat(30)}`, "app/b.py": "a\nb\n" });
  for (const path of ["a.py", ".env.example", "b.py"]) {
    const { rows } = await call("recent_commits", { path });
    expect(rows[0].subject).toBe("Tidy up");
    expect(rows.filter(({ change }) => change !== null)).toEqual([]);
  }
});

test("nothing that the repository's config names is run, and nothing is written or left behind", async () => {
  const outside = scratchFolder();
  const [marker, program] = [join(outside, "marker"), join(outside, "program")];
  writeFiles(outside, { program: `#!/bin/sh\ntouch '${marker}'\n` });
  chmodSync(program, 0o755);
  const { folder, git, commit } = await linked({ ".gitattributes": "* diff=x filter=x\n", "shop/pay.py": steps() });
  git("tag", "v1");
  commit("Read the total", { "shop/pay.py": steps({ 10: BUG }) });
  const signed = git("cat-file", "commit", "HEAD").replace("\n\n", "\ngpgsig -----BEGIN PGP SIGNATURE-----\n x\n\n");
  git("update-ref", "HEAD", git("hash-object", "-w", "-t", "commit", join(scratchFolder({ signed }), "signed")));
  const programs = "core.fsmonitor core.pager diff.external diff.x.textconv diff.x.command filter.x.clean gpg.program";
  for (const key of [...programs.split(" "), "filter.x.smudge"]) git("config", key, program);
  git("config", "log.showSignature", "true");
  git("config", "color.ui", "always");
  const { error_id } = await crash({});
  const temporary = scratchFolder();
  vi.stubEnv("TMPDIR", temporary);
  vi.stubEnv("GIT_EXTERNAL_DIFF", program);
  const before = stateOf(folder);

  await linkRepository(scope, folder);
  expect((await rowOf("read_file", { error_id })).source).toContain(BUG);
  expect(await pathsOf({ text: "total" })).toEqual(["shop/pay.py"]);
  expect((await rowOf("recent_commits", { error_id })).change).toContain(`+${BUG}`);
  const edits = [{ path: "shop/pay.py", old_text: "step_50", new_text: "x" }];
  expect((await propose(edits, { release: "1" })).rows[0].applies_at_head).toBe(true);

  expect(stateOf(folder)).toEqual(before);
  expect(readdirSync(temporary)).toEqual([]);
  expect(existsSync(marker)).toBe(false);
  // Git itself does run it.
  git("log", "--patch", "--max-count=1");
  expect(existsSync(marker)).toBe(true);
});

test("partial, shallow, bare and SHA-256 clones and worktrees are read as they are, with no fetch", async () => {
  const origin = makeCheckout(scratchFolder(), { "a.txt": "old\n" }, "--object-format=sha256");
  origin.git("tag", "v1");
  origin.commit("Renew", { "a.txt": "new\n" });
  origin.git("config", "uploadpack.allowFilter", "true");
  async function clone(flag) {
    const folder = scratchFolder();
    gitAt(folder)("clone", flag, `file://${origin.folder}`, ".");
    await linkRepository(scope, folder);
    return folder;
  }

  const partial = await clone("--filter=blob:none");
  const before = stateOf(partial);
  await expect(call("read_file", { path: "a.txt", release: "v1" })).rejects.toThrow("never fetches");
  await expect(call("recent_commits", { path: "a.txt" })).rejects.toThrow("never fetches");
  expect((await call("search_code", { text: "old", release: "v1" })).note).toContain("not fetched");
  expect((await propose([{ path: "a.txt", old_text: "new", new_text: "x" }])).rows).toHaveLength(1);
  expect(stateOf(partial)).toEqual(before);

  await clone("--depth=1");
  expect(await call("recent_commits", { path: "a.txt" })).toMatchObject({
    rows: [{}],
    note: expect.stringMatching(/shallow/),
  });
  await clone("--bare");
  expect((await rowOf("read_file", { path: "a.txt" })).source).toBe("1\tnew");
  const worktree = scratchFolder();
  origin.git("worktree", "add", "--detach", worktree, "v1");
  await linkRepository(scope, worktree);
  expect((await rowOf("read_file", { path: "a.txt" })).source).toBe("1\told");
});

describe("linking", () => {
  test("is for the operator alone, and audited", async () => {
    const { folder } = await linked({ "a.txt": "a\n" });
    for (const role of ["owner", undefined]) {
      await expect(linkRepository({ ...scope, role }, folder)).rejects.toThrow("Only the operator");
      await expect(unlinkRepository({ ...scope, role })).rejects.toThrow("Only the operator");
    }
    const perform = (name) => runOperation(name, { project: tenant.slug }, () => {}, new AbortController().signal);
    expect(await perform("repoShow")).toMatchObject({ repository: { path: folder, files: 1 } });
    expect(await perform("repoUnlink")).toMatchObject({ unlinked: folder });
    expect(await perform("repoUnlink")).toMatchObject({ unlinked: null });
    expect(await perform("repoShow")).toMatchObject({ repository: null });
    await expect(call("read_file", { path: "a.txt" })).rejects.toThrow("sentrylens repo link");
    const entries = await db().auditEntry.findMany({ where: { detail: folder }, orderBy: { id: "asc" } });
    expect(entries.map(({ action }) => action)).toEqual(["linked a checkout", "unlinked a checkout"]);
  });

  test("names what is wrong with a folder, now or later", async () => {
    const { folder } = await linked({ "a.txt": "a\n" });
    writeFiles(folder, { "untracked/b.txt": "b\n" });
    for (const [path, why] of [
      ["shop", "absolute path"],
      [join(folder, "a.txt"), "is not a folder"],
      [scratchFolder(), "not in a git repository"],
      [makeCheckout(scratchFolder()).folder, "no commit yet"],
      [join(folder, "untracked"), "no committed file"],
      [join(folder, ".git/refs"), "neither in a working tree"],
    ])
      await expect(linkRepository(scope, path)).rejects.toThrow(why);

    vi.stubEnv("PATH", scratchFolder());
    await expect(call("read_file", { path: "a.txt" })).rejects.toThrow("git was not found");
    vi.unstubAllEnvs();
    renameSync(folder, `${folder}-moved`);
    await expect(call("read_file", { path: "a.txt" })).rejects.toThrow(/^The linked checkout .* may have been moved/);
  });

  // Only root can give a folder away.
  test.runIf(process.getuid?.() === 0)("another user's checkout needs safe.directory", async () => {
    const { folder } = makeCheckout(scratchFolder(), { "a.txt": "a\n" });
    chownSync(folder, 12345, 12345);
    const home = scratchFolder();
    vi.stubEnv("GIT_CONFIG_GLOBAL", join(home, "config"));
    await expect(linkRepository(scope, folder)).rejects.toThrow("safe.directory");
    writeFiles(home, { config: `[safe]\ndirectory = ${folder}\n` });
    expect(await linkRepository(scope, folder)).toMatchObject({ files: 1 });
  });
});
