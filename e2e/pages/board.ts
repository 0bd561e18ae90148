import { expect } from "@playwright/test";

export class BoardPage {
  constructor(private page) {}

  get task() {
    return this.page.getByRole("region", { name: "Task", exact: true });
  }

  get form() {
    return this.page.getByRole("dialog", { name: "New task" });
  }

  row(column, title) {
    return this.page.getByRole("region", { name: column, exact: true }).getByRole("link", { name: title });
  }

  finding(topic) {
    return this.page.getByRole("listitem", { name: topic });
  }

  async openTab(name) {
    const tab = this.page.getByRole("navigation", { name: "Board" }).getByRole("link", { name });
    await tab.click();
    await expect(tab).toHaveAttribute("aria-current");
  }

  /** The button does nothing until the page has come alive. */
  async draft(fields) {
    await expect(async () => {
      await this.page.getByRole("button", { name: "New task" }).click();
      await expect(this.form).toBeVisible({ timeout: 1000 });
    }).toPass();
    for (const [label, text] of Object.entries(fields)) await this.form.getByLabel(label).fill(text);
  }

  create() {
    return this.form.getByRole("button", { name: "Create task" }).click();
  }

  /** For a button that asks first. */
  confirm(button) {
    this.page.once("dialog", (dialog) => dialog.accept());
    return button.click();
  }

  async setRule(name) {
    await this.openTab("Settings");
    await this.page.getByRole("radio", { name }).check();
    await this.page.getByRole("button", { name: "Save" }).click();
    await expect(this.page.getByText("Saved")).toBeVisible();
  }
}
