export class BrowsePage {
  constructor(private page) {}

  get clusters() {
    return this.page.getByRole("list", { name: "Clusters by size" }).getByRole("link");
  }

  get issues() {
    return this.page.getByRole("list", { name: "Issues" }).getByRole("link");
  }

  get errors() {
    return this.page.getByRole("list", { name: /^(Events|Search results)$/ }).getByRole("link");
  }

  get list() {
    return this.page.getByRole("region", { name: "Events", exact: true });
  }

  get detail() {
    return this.page.getByRole("region", { name: "Event", exact: true });
  }

  get heading() {
    return this.list.getByRole("heading").first();
  }

  async rename(name, key) {
    await this.page.getByRole("button", { name: "Rename the cluster" }).click();
    await this.page.getByLabel("Name of the cluster").fill(name);
    await this.page.keyboard.press(key);
  }

  part(name) {
    return this.detail.getByRole("region", { name });
  }

  async search(text) {
    await this.page.getByLabel("Search events").fill(text);
    await this.page.keyboard.press("Enter");
  }
}
