export class SendersPages {
  constructor(private page) {}

  code(name) {
    return this.page.getByRole("group", { name, exact: true });
  }

  async snippet(platform) {
    await this.page.getByRole("navigation", { name: "Platform" }).getByRole("link", { name: platform }).click();
    return this.code(`${platform} snippet`).textContent();
  }

  async uploadCommand() {
    await this.page.getByRole("link", { name: "Source maps" }).click();
    await this.page.getByRole("button", { name: "Make a token and fill it in" }).click();
    await this.page.getByText("is not shown again").waitFor();
    return this.code("upload command").textContent();
  }

  /** Answers with its DSN. */
  async addKey(name, fields) {
    await this.page.getByText("Add a key").click();
    const form = this.page.locator("form", { has: this.page.getByRole("button", { name: "Create key" }) });
    for (const [label, value] of Object.entries({ "Key name": name, ...fields }))
      await form.getByLabel(label).fill(value);
    await form.getByRole("button", { name: "Create key" }).click();
    return this.code(`DSN of ${name}`).textContent();
  }

  async revoke(name) {
    this.page.once("dialog", (dialog) => dialog.accept());
    await this.page.getByRole("button", { name: `Revoke ${name}` }).click();
    await this.code(`DSN of ${name}`).waitFor({ state: "hidden" });
  }

  async sampleFloodsAbove(rate) {
    const field = this.page.getByLabel("Events of one issue a minute");
    await field.fill(String(rate));
    await field.press("Enter");
    await this.page.getByText("Saved").waitFor();
  }

  outcome(name) {
    return this.page.getByRole("region", { name, exact: true });
  }
}
