import { readFileSync } from "node:fs";

export class ExplorePage {
  constructor(private page) {}

  get editor() {
    return this.page.getByRole("textbox", { name: "Query", exact: true });
  }

  get completions() {
    return this.page.getByRole("listbox", { name: "Completions" }).getByRole("option");
  }

  get mistake() {
    return this.page.getByRole("status", { name: "Mistake" });
  }

  get summary() {
    return this.page.getByRole("status", { name: "Result" });
  }

  get receipt() {
    return this.page.getByRole("status", { name: "Saved" });
  }

  get output() {
    return this.page.getByRole("region", { name: "Output" });
  }

  get rows() {
    return this.output.locator("tbody").getByRole("row");
  }

  get catalog() {
    return this.page.getByRole("complementary", { name: "Catalog" });
  }

  get dialog() {
    return this.page.getByRole("dialog");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async write(sql) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(sql);
  }

  async run(sql) {
    await this.write(sql);
    await this.editor.press("ControlOrMeta+Enter");
  }

  openExample(title) {
    return this.catalog.getByRole("button", { name: title }).click();
  }

  show(view) {
    return this.page.getByRole("group", { name: "View" }).getByRole("button", { name: view }).click();
  }

  /** Presses a button of a table, a view or a tool in the catalog. */
  async act(name, action) {
    const entry = this.catalog.getByRole("group", { name, exact: true });
    if ((await entry.getAttribute("open")) === null) await entry.locator("summary").click();
    if (action === "Remove") this.page.once("dialog", (dialog) => dialog.accept());
    await entry.getByRole("button", { name: action, exact: true }).click();
  }

  async choose(menu, item) {
    await this.button(menu).click();
    await this.page.getByRole("button", { name: item }).click();
  }

  /** Fills in the open dialog, by label, and sends it. */
  async submit(fields, verb) {
    for (const [label, value] of Object.entries(fields)) {
      const field = this.dialog.getByLabel(label, { exact: true });
      await (label.startsWith("There is") ? field.selectOption(value) : field.fill(value));
    }
    await this.dialog.getByRole("button", { name: verb }).click();
  }

  async save(kind, fields) {
    await this.choose("Save", `Save as ${kind}`);
    await this.submit(fields, "Save");
  }

  async exported(format) {
    const download = this.page.waitForEvent("download");
    await this.choose("Export", `Export as ${format}`);
    return readFileSync(await (await download).path(), "utf8");
  }

  async chooseFile(name, content) {
    const chooser = this.page.waitForEvent("filechooser");
    await this.button("Load a file").click();
    await (await chooser).setFiles({ name, buffer: Buffer.from(content), mimeType: "application/octet-stream" });
  }

  async ask(question) {
    await this.page.getByLabel("Question in words").fill(question);
    await this.page.keyboard.press("Enter");
  }
}
