import { expect } from "@playwright/test";

export class InboxPage {
  constructor(private page) {}

  get rows() {
    return this.page.getByRole("table", { name: "Issues" }).locator("tbody tr");
  }

  get cursor() {
    return this.page.locator("tbody tr[aria-current]");
  }

  get box() {
    return this.page.getByRole("combobox", { name: "Search issues" });
  }

  get outcome() {
    return this.page.getByRole("status", { name: "Outcome" });
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Opens a dialog by its key, types, and presses Enter or the key that is given. */
  async answer(key, text, enter = "Enter") {
    await this.press(key);
    await expect(this.page.getByRole("dialog")).toBeVisible();
    await this.page.keyboard.type(text);
    await this.press(enter);
  }

  /** Through the command palette. */
  async goTo(name) {
    await this.answer("Control+k", name);
    await expect(this.page).toHaveTitle(`${name} · SentryLens`);
  }

  /** Puts the cursor on the first row. The key does nothing until the page has come alive. */
  async start() {
    await expect(this.rows.first()).toBeVisible();
    await expect(async () => {
      await this.press("Escape", "j");
      await expect(this.cursor).toBeVisible({ timeout: 1000 });
    }).toPass({ timeout: 30_000 });
  }
}
