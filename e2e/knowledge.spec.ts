import { pdfOf } from "@/testing/documents";
import { init, NOWHERE, OWNER } from "@/testing/product";
import { expect, test } from "./fixtures";

const RUNBOOK = `# Refunds

![The flow](${NOWHERE}/flow.png) <img src="${NOWHERE}/x.png"> <script>console.log("ran")</script>
[Run](javascript:console.log(1)) or see [the status page][status].

## Stuck refunds

| Code | Meaning |
|---|---|
| RF_4012 | The bank has not answered |

\`\`\`sh
refunds retry --all
\`\`\`

[status]: https://status.example.com
`;

test(
  "documents are uploaded, found, read safely, given versions and removed",
  { tag: "@slow" },
  async ({ page, fresh, account, knowledge, logs }) => {
    await init(fresh.dataDir);
    await init(fresh.dataDir, { email: "other@example.com", project: "Other" });
    const { url } = await fresh.start();
    const requested = [];
    page.on("request", (request) => requested.push(new URL(request.url()).origin));
    page.on("dialog", (dialog) => void dialog.accept());
    await page.goto(`${url}/p/shop/knowledge`);
    await account.signIn();
    await expect(page.getByRole("group", { name: "add command" })).toContainText("sentrylens docs add");

    const pages = Array.from({ length: 160 }, (_, index) => ({
      text: index === 155 ? "Rotate the certificate with certbot." : `Valve ${"abcdefg"[index % 7]} is fine.`,
    }));
    await knowledge.upload("Choose files", {
      "refunds.md": RUNBOOK,
      "broken.pdf": "%PDF-1.7 and no more",
      "manual.pdf": await pdfOf(pages, { title: "Manual" }),
    });
    await logs.drop({ "call.vtt": "WEBVTT\n\n12:05.000 --> 12:09.000\n<v DBA>The replica lags by an hour.\n" });
    await expect(knowledge.uploads).toHaveText([
      /Added as Refunds/,
      /broken\.pdf.*PDF/,
      /Added as Manual/,
      /Added as call/,
    ]);
    await expect(knowledge.documents).toHaveText([
      /call\.vtt.*WebVTT/,
      /manual\.pdf.*PDF/,
      /refunds\.md.*version 1.*owner@example\.com/,
    ]);

    await knowledge.search("replica lag");
    await expect(knowledge.citations.first()).toHaveText("call, DBA at 12:05");
    await knowledge.search("certbot");
    await knowledge.citations.getByText("Manual, page 156").click();
    await expect(knowledge.cited).toContainText("certbot");
    await expect(knowledge.cited).toBeInViewport();
    await expect(knowledge.text).toContainText("Part 2 of 2");
    await knowledge.goToPage(90);
    await expect(knowledge.text.getByText("Page 90", { exact: true })).toBeInViewport();

    await knowledge.back();
    await knowledge.search("RF_4012");
    await knowledge.citations.getByText("Refunds › Stuck refunds").click();
    await expect(knowledge.cited.getByRole("cell", { name: "RF_4012" })).toBeVisible();
    await expect(knowledge.cited.getByRole("button", { name: "Copy code" })).toBeVisible();
    await expect(knowledge.text).toContainText(/\[Image: The flow\] <img src.*<script>/);
    await expect(knowledge.text.getByRole("link")).toHaveText(["the status page"]);
    await expect(knowledge.text.getByRole("link")).toHaveAttribute("rel", "noopener noreferrer");

    await knowledge.upload("New version", { "refunds (1).md": RUNBOOK.replace("--all", "--stuck") });
    await expect(knowledge.uploads).toHaveText([/Now version 2 of Refunds/]);
    await expect(knowledge.text).toContainText("--stuck");
    await page.getByRole("link", { name: /^Version 1/ }).click();
    await expect(knowledge.text).toContainText("--all");

    const address = page.url().replace(/\?.*/, "");
    await page.goto(`${address}?version=99&section=x&part=-1&page=0`);
    await expect(knowledge.text).toContainText("--stuck");
    await page.getByRole("button", { name: "Remove" }).click();
    await expect(knowledge.documents).toHaveCount(2);
    expect(new Set(requested)).toEqual(new Set([url]));

    const manual = await knowledge.documents.last().getAttribute("href");
    await account.signOut();
    await account.signIn({ ...OWNER, email: "other@example.com" });
    await account.arrive();
    expect((await page.goto(url + manual.replace("/shop/", "/other/"))).status()).toBe(404);
  },
);
