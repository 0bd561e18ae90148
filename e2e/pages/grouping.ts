import { expect } from "@playwright/test";
import { openPage } from "./top-bar";

export class GroupingPage {
  constructor(private page) {}

  async open() {
    await openPage(this.page, "Grouping");
    await expect(this.part("Suggestion")).toBeVisible();
  }

  part(name) {
    return this.page.getByRole("region", { name, exact: true });
  }

  get queue() {
    return this.page.getByRole("list", { name: "Strongest first" }).getByRole("button");
  }

  /** The words in which the two messages of the shown suggestion differ. */
  get differences() {
    return this.part("Suggestion").getByRole("mark");
  }

  get fingerprints() {
    return this.page.getByRole("list", { name: "Most events first" }).locator("> li");
  }

  get heading() {
    return this.page.getByRole("heading", { level: 1 });
  }

  get outcome() {
    return this.page.getByRole("status", { name: "Outcome" });
  }

  /** A suggestion takes no answer until it has been shown for a moment. */
  async look() {
    await expect(this.part("Suggestion").getByRole("button", { name: "Merge" })).toBeEnabled();
  }

  async answer(...keys) {
    await this.look();
    for (const key of keys) await this.page.keyboard.press(key);
  }

  undoButton(correction) {
    return this.page.getByRole("button", { name: `Undo: ${correction}` });
  }

  async lookUp(id) {
    await this.page.getByLabel("Issue id").fill(String(id));
    await this.page.keyboard.press("Enter");
  }
}
