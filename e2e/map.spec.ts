import { expect, test } from "./fixtures";

test(
  "from the map to an issue: hover, zoom, drag, filter and click",
  { tag: "@slow" },
  async ({ page, signedIn: _, map, browse }) => {
    await map.open();
    const issueId = await map.idOf("QueuePool limit");
    const all = await map.countInView();
    await expect(map.picture).toContainText("QueuePool limit");
    await map.pointAt(issueId);
    await expect(map.card).toContainText(/QueuePool limit.*\d+ events.*last seen.*checkout.*\d+ other issue/);
    const [, others] = /(\d+) other issue/.exec(await map.card.innerText());
    await expect(map.highlighted).toHaveCount(Number(others) + 1);

    await page.mouse.wheel(0, -700);
    await expect.poll(() => map.countInView()).toBeLessThan(all);
    const before = await map.dot(issueId).boundingBox();
    await page.mouse.down();
    await page.mouse.move(before.x + before.width / 2 + 40, before.y + before.height / 2, { steps: 2 });
    await page.mouse.up();
    await expect.poll(async () => (await map.dot(issueId).boundingBox()).x).toBeGreaterThan(before.x + 30);
    await page.keyboard.press("ArrowRight");
    await expect.poll(async () => (await map.dot(issueId).boundingBox()).x).toBeLessThan(before.x - 30);
    await page.keyboard.press("0");
    await expect.poll(() => map.countInView()).toBe(all);

    const place = await map.dot(issueId).boundingBox();
    await page.getByLabel("Severity").selectOption("error");
    await expect(page).toHaveURL(/map\?severity=error$/);
    await page.reload();
    await expect.poll(() => map.countInView()).toBeLessThan(all);
    expect(await map.dot(issueId).boundingBox()).toEqual(place);

    await map.pointAt(issueId);
    await page.mouse.down();
    await page.mouse.up();
    await expect(browse.list).toContainText(`Events of issue ${issueId}`);

    await page.goBack();
    await map.picture.focus();
    await page.keyboard.press("+");
    await page.keyboard.press("Tab");
    await expect(page.getByRole("button", { name: "Zoom out" })).toBeEnabled();
    await page.keyboard.press("Enter");
    await map.inView.getByRole("link", { name: "postal_code" }).first().focus();
    await expect(map.card).toContainText("postal_code");
  },
);

test(
  "a cluster's name outlives a reload and shows on the map, until it is taken away",
  { tag: "@slow" },
  async ({ page, signedIn: _, map, browse }) => {
    const name = "<b>Pool</b> exhausted";
    await browse.rename("Never mind", "Escape");
    await expect(browse.heading).toContainText("QueuePool limit");
    await expect(page.getByRole("button", { name: "Rename the cluster" })).toBeFocused();

    await browse.rename(name, "Enter");
    await expect(browse.heading).toHaveText(name);
    await page.reload();
    await expect(browse.clusters.first()).toContainText(name);
    await map.open();
    await expect(map.picture).toContainText(name);

    await page.goBack();
    await page.getByRole("button", { name: "Rename the cluster" }).click();
    await page.getByRole("button", { name: "Use the automatic label" }).click();
    await expect(browse.heading).toContainText("QueuePool limit");
  },
);
