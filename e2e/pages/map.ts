import { openPage } from "./top-bar";

export class MapPage {
  constructor(private page) {}

  get picture() {
    return this.page.getByRole("img", { name: /^Map of issues/ });
  }

  get card() {
    return this.page.getByRole("tooltip");
  }

  get highlighted() {
    return this.picture.locator("[data-highlight] [data-issue]");
  }

  get inView() {
    return this.page.getByRole("region", { name: "Issues in view" });
  }

  async open() {
    await openPage(this.page, "Map");
  }

  async countInView() {
    return parseInt(await this.inView.getByRole("status").innerText());
  }

  async idOf(title) {
    const href = await this.inView.getByRole("link", { name: title }).first().getAttribute("href");
    return new URL(href, this.page.url()).searchParams.get("issue");
  }

  dot(issueId) {
    return this.picture.locator(`[data-issue="${issueId}"]`).first();
  }

  async pointAt(issueId) {
    const { x, y, width, height } = await this.dot(issueId).boundingBox();
    await this.page.mouse.move(x + width / 2, y + height / 2);
  }
}
