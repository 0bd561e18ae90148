import { expect, test } from "vitest";
import { memberScope, projectsOf } from "@/lib/auth/membership";
import { withDatabase } from "@/testing/database";
import { createFirstOwner, createOwner, isSetupToken, issueSetupToken } from "./owners";
import { createProject, createUnownedProject } from "../projects";

withDatabase();

const owner = (name, project) => ({ email: `${name}@example.com`, password: "long enough", project });

test("the one-time link makes one owner, who gets what was imported before", async () => {
  const waiting = await createUnownedProject("Early");
  const [token, spare] = [await issueSetupToken(), await issueSetupToken()];
  await expect(createFirstOwner("guess", owner("mallory"))).rejects.toThrow("used or expired");
  await expect(createFirstOwner(token, { ...owner("a"), password: "short" })).rejects.toThrow("at least 8");

  const attempts = await Promise.allSettled([createFirstOwner(token, owner("a")), createFirstOwner(spare, owner("b"))]);
  const made = attempts.flatMap(({ value }) => value ?? []);
  expect(made).toHaveLength(1);
  expect(await projectsOf(made[0].userId)).toEqual([
    { ...waiting, organizationId: 1, organization: "Early", role: "owner" },
  ]);
  expect([await isSetupToken(token), await isSetupToken(spare), await issueSetupToken()]).toEqual([false, false, null]);
});

test("each owner has an organization of their own, and an address is taken in any letter case", async () => {
  const [first, second] = [await createOwner(owner("c", "Café Shop")), await createOwner(owner("d", "Café Shop"))];
  expect([first.slug, second.slug]).toEqual(["cafe-shop", "cafe-shop-2"]);
  expect(await memberScope(first.userId, second.slug)).toBeNull();
  await expect(createOwner(owner("C"))).rejects.toThrow("c@example.com already has an account");

  const { scope } = await memberScope(first.userId);
  await createProject(scope, { name: "Billing" });
  await expect(createProject(scope, { name: "Billing" })).rejects.toThrow("already a project");
  await expect(createProject({ ...scope, rights: ["read", "ingest"] }, { name: "Other" })).rejects.toThrow(
    "takes the role admin",
  );
  expect((await projectsOf(first.userId)).map(({ name }) => name)).toEqual(["Café Shop", "Billing"]);
  expect(await projectsOf(second.userId)).toHaveLength(1);
});
