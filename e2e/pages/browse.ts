export class BrowsePage {
  constructor(private page) {}

  get clusters() {
    return this.page.getByRole("list", { name: "Clusters by size" }).getByRole("link");
  }

  get issues() {
    return this.page.getByRole("list", { name: "Issues" }).getByRole("link");
  }

  get errors() {
    return this.page.getByRole("list", { name: /^(Errors|Search results)$/ }).getByRole("link");
  }

  get list() {
    return this.page.getByRole("region", { name: "Errors", exact: true });
  }

  get detail() {
    return this.page.getByRole("region", { name: "Error", exact: true });
  }

  part(name) {
    return this.detail.getByRole("region", { name });
  }

  async search(text) {
    await this.page.getByLabel("Search errors").fill(text);
    await this.page.keyboard.press("Enter");
  }
}
