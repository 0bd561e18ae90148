export class LogsPage {
  constructor(private page) {}

  get patterns() {
    return this.page.getByRole("list", { name: "Patterns by score" }).getByRole("link");
  }

  get uploads() {
    return this.page.getByRole("list", { name: "Uploads" }).getByRole("listitem");
  }

  get lines() {
    return this.part("Raw lines").getByRole("listitem");
  }

  get days() {
    return this.page.getByRole("list", { name: "Coverage per day" }).getByRole("link");
  }

  get samples() {
    return this.page.getByRole("list", { name: "Samples" }).getByRole("listitem");
  }

  part(name) {
    return this.page.getByRole("region", { name: "Pattern", exact: true }).getByRole("region", { name });
  }

  open() {
    return this.page.getByRole("navigation", { name: "Pages" }).getByRole("link", { name: "Logs" }).click();
  }

  showCoverage() {
    return this.page.getByRole("link", { name: /^Coverage/ }).click();
  }

  choose(filter, label) {
    return this.page.getByRole("combobox", { name: filter }).selectOption({ label });
  }

  async filterByText(text) {
    await this.page.getByLabel("Text in the pattern").fill(text);
    await this.page.keyboard.press("Enter");
  }

  /** Drops files, given as text by name, on the top bar: the place furthest from any drop zone. */
  async drop(files) {
    const dataTransfer = await this.page.evaluateHandle((entries) => {
      const transfer = new DataTransfer();
      for (const [name, text] of entries) transfer.items.add(new File([text], name));
      return transfer;
    }, Object.entries(files));
    const target = this.page.getByRole("banner");
    await target.dispatchEvent("dragenter", { dataTransfer });
    await this.page.getByText("Drop to upload").waitFor();
    await target.dispatchEvent("drop", { dataTransfer });
  }

  async uploadByKeyboard(name, buffer) {
    const chooser = this.page.waitForEvent("filechooser");
    await this.page.getByRole("button", { name: /Upload logs|Choose files/ }).press("Enter");
    await (await chooser).setFiles({ name, buffer, mimeType: "application/octet-stream" });
  }
}
