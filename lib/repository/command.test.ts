import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { makeCheckout } from "@/testing/checkout";
import { cliJson } from "@/testing/product";
import { emptyDataFolder, scratchFolder } from "@/testing/scratch";

test("sentrylens repo link takes a relative path to a subfolder", async () => {
  const { folder, git } = makeCheckout(scratchFolder(), { "app/a.txt": "a\n", "b.txt": "b\n" });
  const path = join(folder, "app");
  expect(await cliJson(["repo", "link", relative(".", path), "--data-dir", emptyDataFolder()])).toMatchObject({
    repository: { path, subfolder: "app", head: git("rev-parse", "HEAD"), files: 1 },
  });
});
