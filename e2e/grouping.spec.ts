import { diskFull, exportFailed, noIban } from "@/testing/events";
import { test as base, expect } from "./fixtures";

let projects = 0;

/** Corrections change a project, so each test has one of its own. */
const test = base.extend({
  project: async ({ page, signedIn: { server } }, use) => {
    const slug = `grouping-${++projects}`;
    await page.goto(`${server.url}/p/shop/settings`);
    await page.getByLabel("Project name").fill(slug);
    await page.getByRole("button", { name: "Create project" }).click();
    await expect(page.getByText("Waiting for the first event")).toBeVisible();
    async function send(...events) {
      const receipts = [];
      for (const data of events) {
        const answer = await page.request.post(`${server.url}/webhooks/sentry?project=${slug}`, { data });
        receipts.push(await answer.json());
      }
      return receipts;
    }
    await use({ send, url: `${server.url}/p/${slug}`, shopUrl: `${server.url}/p/shop` });
  },
});

test(
  "suggestions are answered by key, once each, and an answer is undone",
  { tag: "@slow" },
  async ({ page, project, grouping }) => {
    await grouping.open();
    await expect(grouping.part("Suggestion")).toContainText("No events have arrived yet");
    for (const service of ["billing", "ledger", "reports"]) {
      await project.send(...["invoices", service].map((what) => exportFailed(what, { tags: { service } })));
    }
    await page.reload();
    await expect(grouping.queue).toHaveCount(3);
    await grouping.answer("j", "j", "k");
    await expect(grouping.queue.nth(1)).toHaveAttribute("aria-current", "true");
    await page.reload();
    await expect(grouping.queue.nth(1)).toHaveAttribute("aria-current", "true");
    const words = await grouping.differences.allTextContents();
    expect(words).toEqual(["invoices", expect.stringMatching(/^(billing|ledger|reports)$/)]);
    await expect(grouping.part("Suggestion").getByRole("list", { name: "Against" })).toContainText(
      "The messages differ",
    );

    await test.step("typing answers nothing, and a double press only one", async () => {
      await grouping.look();
      await page.getByLabel("Search events").pressSequentially("ar");
      await page.getByLabel("Search events").blur();
      await grouping.answer("a", "a");
      await expect(grouping.outcome).toHaveText(/^Merged into issue \d+ \(2 events\)$/);
      await expect(grouping.queue).toHaveCount(2);
    });

    await test.step("undoing brings that suggestion back", async () => {
      await page.keyboard.press("u");
      await expect(grouping.outcome).toContainText("Undone");
      await expect(grouping.queue).toHaveCount(3);
      await expect(grouping.differences).toHaveText(words);
    });

    await test.step("a held key answers one", async () => {
      await grouping.look();
      await page.keyboard.down("r");
      await expect(grouping.outcome).toContainText("Kept apart");
      await grouping.look();
      await page.keyboard.down("r");
      await page.keyboard.up("r");
      await expect(grouping.queue).toHaveCount(2);
    });

    await grouping.answer("a");
    await grouping.answer("a");
    await expect(grouping.part("Suggestion")).toContainText("No suggestion is waiting");
    await expect(grouping.part("What was learned")).toContainText("3 so far");
    await grouping.undoButton("Kept").click();
    await expect(grouping.differences).toHaveText(words);
  },
);

test(
  "from why an event is in its issue to a split, a merge, an old id and undo",
  { tag: "@slow" },
  async ({ page, project, browse, grouping }) => {
    const [{ issue_id: id }, , joined, { issue_id: other }] = await project.send(
      noIban(),
      noIban(),
      noIban("refund"),
      diskFull(),
    );
    await page.goto(`${project.url}/browse?error=${joined.error_id}`);
    const why = browse.part("Why it is in this issue");
    await expect(why).toContainText(/1 of the 3 events.*It joined by similarity/);
    await expect(why.getByRole("list", { name: "Frames that counted" }).getByRole("listitem")).toHaveCount(3);
    await expect(why.getByRole("row")).toContainText([/target_account.*target_account/, /refund.*No such frame/]);

    await why.getByRole("link", { name: "Merge or split" }).click();
    await grouping.fingerprints.filter({ hasText: "It joined by similarity" }).getByRole("checkbox").check();
    await page.getByRole("button", { name: "Split off 1" }).click();
    await expect(grouping.outcome).toHaveText(
      new RegExp(`^Split into issue ${id} \\(2 events\\) and issue \\d+ \\(1 event\\)$`),
    );
    await expect(grouping.fingerprints).toHaveCount(1);

    await page.goto(`${project.url}/grouping/${other}`);
    await grouping.lookUp(999_999);
    await expect(grouping.part("Merge with any issue")).toContainText("This project has no issue");
    await grouping.lookUp(id);
    await grouping
      .part("Merge with any issue")
      .getByRole("button", { name: `Merge with issue ${id}` })
      .click();
    await expect(page).toHaveURL(`${project.url}/grouping/${id}`);
    await expect(grouping.outcome).toHaveText(`Merged into issue ${id} (3 events)`);

    await page.goto(`${project.url}/grouping/${other}`);
    await expect(grouping.heading).toContainText(`issue ${id}`);
    await expect(grouping.undoButton("Split")).toBeDisabled();
    await expect(grouping.undoButton("Split")).toHaveAccessibleDescription(/First undo “Merged issue/);
    await grouping.undoButton("Merged").click();
    await grouping.outcome.getByRole("link", { name: `issue ${other}` }).click();
    await expect(grouping.heading).toContainText(new RegExp(`issue ${other} OSError`));

    expect((await page.goto(`${project.shopUrl}/grouping/${id}`)).status()).toBe(404);
  },
);

test(
  "a cluster's issues are ticked and merged in Browse",
  { tag: "@slow" },
  async ({ page, project, browse, grouping }) => {
    const ids = (await project.send(exportFailed("invoices"), exportFailed("receipts"))).map(
      ({ issue_id }) => issue_id,
    );
    await page.goto(`${project.url}/browse?issue=${ids[1]}`);
    for (const id of ids) await page.getByRole("checkbox", { name: `Issue ${id}` }).check();
    await page.getByRole("button", { name: "Merge 2 issues" }).click();
    await expect(grouping.outcome).toHaveText(`Merged into issue ${ids[0]} (2 events)`);
    await expect(page).toHaveURL(new RegExp(`issue=${ids[0]}$`));
    await expect(browse.errors).toHaveCount(2);
    await page.getByRole("button", { name: "Undo" }).click();
    await expect(browse.errors).toHaveCount(1);
  },
);
