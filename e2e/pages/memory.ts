export class MemoryPage {
  constructor(private page) {}

  get entries() {
    return this.page.getByRole("list", { name: "Entries" }).getByRole("link");
  }

  get entry() {
    return this.page.getByRole("region", { name: "Entry", exact: true });
  }

  get versions() {
    return this.page.getByRole("region", { name: "History" }).getByRole("listitem");
  }

  get conversations() {
    return this.page.getByRole("region", { name: "Conversations" }).getByRole("listitem");
  }

  get turns() {
    return this.page.getByRole("list", { name: "Turns" }).locator("> li");
  }

  get proposals() {
    return this.page.getByRole("list", { name: "Proposals" }).getByRole("listitem");
  }

  tab(name) {
    return this.page.getByRole("navigation", { name: "Memory" }).getByRole("link", { name });
  }

  field(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  control(name) {
    const main = this.page.getByRole("main");
    return main.getByRole("button", { name, exact: true }).or(main.getByRole("link", { name, exact: true }));
  }

  press(name) {
    return this.control(name).click();
  }

  async search(words) {
    await this.page.getByLabel("Search by meaning or text").fill(words);
    await this.page.keyboard.press("Enter");
    await this.page.waitForURL(/[?&]q=/);
  }

  async compare(from, to) {
    await this.page.getByRole("combobox", { name: "From" }).selectOption(String(from));
    await this.page.getByRole("combobox", { name: "To", exact: true }).selectOption(String(to));
    await this.press("Compare");
  }
}
