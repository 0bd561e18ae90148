import { expect } from "@playwright/test";
import { OWNER } from "@/testing/product";

export class AccountPages {
  constructor(private page) {}

  get refusal() {
    return this.page.getByRole("main").getByRole("alert");
  }

  async setUp(link, project) {
    await this.page.goto(link);
    await this.page.getByLabel("Project name").fill(project);
    await this.submit("Create account", OWNER);
  }

  signIn(credentials = OWNER) {
    return this.submit("Sign in", credentials);
  }

  /** Invites someone from the Team page, and answers with the link. */
  async invite(email, role) {
    const invitations = this.page.getByRole("region", { name: "Invitations" });
    await invitations.getByLabel("Email", { exact: true }).fill(email);
    await invitations.getByLabel("Role").selectOption(role);
    await invitations.getByRole("button", { name: "Invite", exact: true }).click();
    await expect(invitations.getByRole("listitem").first()).toContainText(email);
    return invitations.getByRole("group", { name: "invitation link" }).textContent();
  }

  async join(link, name) {
    await this.page.goto(link);
    await this.page.getByLabel("Your name").fill(name);
    await this.page.getByLabel("Password").fill(OWNER.password);
    await this.page.getByRole("button", { name: "Join" }).click();
    await this.arrive();
  }

  /** A project's address leads on to one of these. Leaving before that would break off its request. */
  arrive() {
    return this.page.waitForURL(/\/(?:start|overview)$/);
  }

  async signOut() {
    await this.page.getByRole("button", { name: "Account" }).click();
    await this.page.getByRole("button", { name: "Sign out" }).click();
    await expect(this.page.getByRole("heading", { name: "Sign in" })).toBeVisible();
  }

  async chooseTheme(theme) {
    await this.page.getByRole("button", { name: "Account" }).click();
    await this.page.getByRole("button", { name: `${theme} theme` }).click();
  }

  private async submit(button, { email, password }) {
    await this.page.getByLabel("Email").fill(email);
    await this.page.getByLabel("Password").fill(password);
    await this.page.getByRole("button", { name: button }).click();
  }
}
