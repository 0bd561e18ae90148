export class RulesPage {
  constructor(private page) {}

  field(name) {
    return this.page.getByLabel(name, { exact: true });
  }

  previewOf(name) {
    return this.page.getByRole("region", { name });
  }

  issuesThat(change) {
    return this.previewOf(change).getByRole("link");
  }

  add(noun) {
    return this.page.getByRole("button", { name: `Add ${noun}` }).click();
  }

  save() {
    return this.page.getByRole("button", { name: "Save rules" }).click();
  }
}
