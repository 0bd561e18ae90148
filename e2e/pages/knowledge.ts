export class KnowledgePage {
  constructor(private page) {}

  get documents() {
    return this.page.getByRole("list", { name: "Documents" }).getByRole("link");
  }

  get uploads() {
    return this.page.getByRole("list", { name: "Uploads" }).getByRole("listitem");
  }

  get citations() {
    return this.page.getByRole("list", { name: "Passages" }).getByRole("link");
  }

  get text() {
    return this.page.getByRole("article");
  }

  get cited() {
    return this.text.locator("[aria-current=location]");
  }

  /** Chooses files, given as their content by name, with the named button. */
  async upload(button, files) {
    const chooser = this.page.waitForEvent("filechooser");
    await this.page.getByRole("button", { name: button }).click();
    const chosen = Object.entries(files).map(([name, content]) => ({
      name,
      buffer: Buffer.from(content),
      mimeType: "application/octet-stream",
    }));
    await (await chooser).setFiles(chosen);
  }

  async search(words) {
    await this.page.getByRole("form", { name: "Search knowledge" }).getByRole("searchbox").fill(words);
    await this.page.keyboard.press("Enter");
  }

  async goToPage(number) {
    await this.page.getByRole("spinbutton", { name: "Page" }).fill(String(number));
    await this.page.keyboard.press("Enter");
  }

  back() {
    return this.page.getByRole("main").getByRole("link", { name: "Knowledge" }).click();
  }
}
