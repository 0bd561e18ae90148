export class ChatPage {
  constructor(private page) {}

  get answer() {
    return this.page.getByRole("article", { name: "Answer" }).last();
  }

  get conversations() {
    return this.page.getByRole("navigation", { name: "Conversations" }).getByRole("listitem");
  }

  toolCall(name) {
    return this.answer.getByRole("group", { name: `Tool call ${name}` });
  }

  async open() {
    await this.page.getByRole("link", { name: "Chat", exact: true }).click();
  }

  async ask(question) {
    if (question) await this.page.getByLabel("Question").fill(question);
    await this.page.getByRole("button", { name: "Send" }).click();
  }

  async openBeside() {
    await this.page.getByRole("button", { name: "Ask about this page" }).click();
  }

  decide(word) {
    return this.answer.getByRole("button", { name: word, exact: true }).click();
  }

  stop() {
    return this.page.getByRole("button", { name: "Stop" }).click();
  }
}
