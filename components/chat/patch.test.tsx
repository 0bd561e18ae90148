import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { CommitRows, SourceRows } from "./code-rows";
import { Patch } from "./patch";
import { filesOfPatch, patchFileName } from "./patch-files";

const diff = [
  "diff --git a/my shop/q.sql b/my shop/q.sql",
  "--- a/my shop/q.sql",
  "+++ b/my shop/q.sql",
  "@@ -7,2 +7,2 @@",
  " select\r",
  "--- old\r",
  "+++ <img src=x>\u202E\r",
  'diff --git "a/gr\\303\\266\\303\\237e.txt" "b/gr\\303\\266\\303\\237e.txt"',
  "new file mode 100644",
  "--- /dev/null",
  '+++ "b/gr\\303\\266\\303\\237e.txt"',
  "@@ -0,0 +1,1 @@",
  "+fresh",
  "\\ No newline at end of file",
  "",
].join("\n");
const commit = "0123456789abcdef0123456789abcdef01234567";
const textOf = (html) => html.replace(/<[^>]*>/g, "");
const within = (tag, html) => [...html.matchAll(new RegExp(`<${tag} .*?</${tag}>`, "g"))].map(([each]) => textOf(each));

test("a patch is shown by file, with each change numbered, signed and named", () => {
  const html = renderToStaticMarkup(<Patch row={{ summary: "Mend it", commit, diff, applies_at_head: false }} />);
  expect(filesOfPatch(diff)).toMatchObject([
    { path: "my shop/q.sql", isNew: false },
    { path: "größe.txt", isNew: true },
  ]);
  expect(within("del", html)).toEqual(["8-Removed: -- old"]);
  expect(within("ins", html)).toEqual(["8+Added: ++ &lt;img src=x&gt;\\u202e", "1+Added: fresh"]);
  expect(textOf(html)).toContain("Applies to commit 0123456789, but not at HEAD");
  expect(html).toMatch(/aria-label="Copy the patch".*aria-label="Download the patch"/);
});

test("text that is no patch is shown as it is", () => {
  expect(renderToStaticMarkup(<Patch row={{ diff: "@@ -1,5 +1,5 @@\ncut short" }} />)).toContain("cut short");
});

test("the download is named after the summary", () => {
  expect(["Don't read ../total!", "修复"].map(patchFileName)).toEqual(["don-t-read-total.patch", "fix.patch"]);
});

test("source keeps its indentation and marks the culprit, and a commit shows its change", () => {
  const rows = [{ path: "a.py", source: "9\tdef a():\n10\t\tfail()", culprit_line: 10 }];
  expect(textOf(renderToStaticMarkup(<SourceRows rows={rows} />))).toBe("a.py9def a():10&gt;Culprit: \tfail()");
  const commits = [{ commit, date: "2026-03-01T10:00:00Z", author: "Ada", subject: "Fail", change: "-a\n+b" }];
  expect(within("ins", renderToStaticMarkup(<CommitRows rows={commits} />))).toEqual(["+Added: b"]);
});
