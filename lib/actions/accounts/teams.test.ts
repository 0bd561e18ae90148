import { afterAll, expect, test } from "vitest";
import { addDestination } from "@/lib/alerts/destinations";
import { memberScope, projectsOf } from "@/lib/auth/membership";
import { tokenScope } from "@/lib/auth/request-scope";
import { ROLES } from "@/lib/auth/scope";
import { signIn } from "@/lib/auth/sessions";
import { db } from "@/lib/db/client";
import { ADDRESS_HEADER } from "@/lib/links";
import { listAudit } from "@/lib/queries/list-audit";
import { listTokens } from "@/lib/queries/list-tokens";
import { findEndUser } from "@/lib/retention/find-end-user";
import { setRetention } from "@/lib/retention/settings";
import { newMember, newTenant, sendOne, withDatabase } from "@/testing/database";
import { declined, times } from "@/testing/events";
import { OWNER, until } from "@/testing/product";
import { startMailServer } from "@/testing/receivers";
import { deleteProject } from "../projects";
import { createToken, revokeToken } from "../tokens";
import { updateIssues } from "../workflow/update";
import { acceptInvitation, findInvitation, invite, joinAsNewUser } from "./invitations";
import { changeRole, removeMember } from "./members";
import { createOrganization } from "./organizations";
import { changePassword, mailResetLink, resetPassword } from "./passwords";

const { env, mails, close } = await startMailServer();
afterAll(close);
withDatabase(env);

const tokenIn = (text) => /token=(\w+)/.exec(text)[1];
const codeOf = (work) =>
  Promise.try(work).then(
    () => "ok",
    ({ code }) => code,
  );
const tryPassword = (email, password, address = "a") =>
  codeOf(() => signIn({ email, password }, new Headers({ [ADDRESS_HEADER]: address })));

test("each role may do what the one below it may, and a little more", async () => {
  const tenant = await newTenant();
  const id = await sendOne(tenant.scope, declined());
  const deeds = {
    "make a reading token": (scope) => createToken(scope, { name: "t", scopes: ["read"] }),
    "make a writing token": (scope) => createToken(scope, { name: "t", scopes: ["write"] }),
    triage: (scope) => updateIssues(scope, [id], { assignee: "me" }),
    invite: (scope) => invite(scope, { email: "new@example.com", role: "admin" }),
    "set retention": (scope) => setRetention(scope, { days: 9 }),
    "look up an end user": (scope) => findEndUser(scope, { user: "7" }),
    "add a destination": (scope) => addDestination(scope, { kind: "email", name: "d", address: "a@example.com" }),
    "read the audit log": (scope) => listAudit(scope, { limit: 1 }),
    "invite an owner": (scope) => invite(scope, { email: "new@example.com", role: "owner" }),
    "demote an owner": (scope) => changeRole(scope, { email: tenant.email, role: "admin" }),
    "make an organization": (scope) => createOrganization(scope, { name: "Other" }),
    "delete the project": (scope) => deleteProject(scope, { name: "default" }),
  };
  const allowed = [];
  for (const role of ROLES.toReversed()) {
    const { scope } = await newMember(tenant, role);
    const codes = [];
    for (const deed of Object.values(deeds)) codes.push(await codeOf(() => deed(scope)));
    allowed.push(codes.lastIndexOf("ok") + 1);
    expect(codes).toEqual(times(codes.length, (index) => (index < allowed.at(-1) ? "ok" : "forbidden")));
  }
  expect(allowed).toEqual([1, 3, 8, 12]);
});

test("an invitation lets in its own address, once, and lapses with its maker's role", async () => {
  const [tenant, outsider] = [await newTenant(), await newTenant()];
  const { url, isMailed } = await invite(tenant.scope, { email: " Newcomer@Example.com", role: "viewer" });
  expect([isMailed, mails.at(-1).recipients, mails.at(-1).text]).toEqual([
    true,
    ["newcomer@example.com"],
    expect.stringContaining(url),
  ]);
  const asOutsider = { id: outsider.scope.userId, email: outsider.email };
  await expect(acceptInvitation(tokenIn(url), asOutsider)).rejects.toThrow("is for newcomer@example.com");
  const joins = await Promise.all(
    times(2, () => codeOf(() => joinAsNewUser(tokenIn(url), { name: "New", password: OWNER.password }))),
  );
  expect([joins.sort(), await tryPassword("newcomer@example.com", OWNER.password)]).toEqual([
    ["forbidden", "ok"],
    "ok",
  ]);

  const known = tokenIn((await invite(tenant.scope, { email: outsider.email, role: "member" })).url);
  await expect(joinAsNewUser(known, { name: "Thief", password: "another password" })).rejects.toThrow(
    "already has an account",
  );
  await acceptInvitation(known, asOutsider);
  expect((await projectsOf(asOutsider.id)).map(({ role }) => role)).toEqual(["member", "owner"]);

  const admin = await newMember(tenant, "admin");
  const offered = tokenIn((await invite(admin.scope, { email: "friend@example.com", role: "admin" })).url);
  await changeRole(tenant.scope, { email: admin.email, role: "viewer" });
  expect(await findInvitation(offered)).toBeNull();
});

test("a token follows its maker's role, but goes on sending; and the last owner stays", async () => {
  const tenant = await newTenant();
  const { scope, email, id } = await newMember(tenant, "member");
  const { token } = await createToken(scope, { name: "mine", scopes: ["read", "write", "ingest"] });
  expect(await listTokens(scope)).toMatchObject([{ name: "mine" }]);
  await expect(revokeToken(scope, (await listTokens(tenant.scope)).at(-1).id)).rejects.toThrow("no token");
  await expect(createToken(await tokenScope(token), { name: "more", scopes: ["read"] })).rejects.toThrow(
    "No token has it",
  );
  const issueId = await sendOne(scope, declined());
  await updateIssues(scope, [issueId], { assignee: "me" });

  await changeRole(tenant.scope, { email, role: "viewer" });
  expect((await tokenScope(token)).rights).toEqual(["read", "ingest"]);
  await removeMember((await memberScope(id)).scope, { email });
  expect([
    (await tokenScope(token)).rights,
    await memberScope(id),
    await db().issue.count({ where: { assigneeId: id } }),
  ]).toEqual([["ingest"], null, 0]);
  await expect(removeMember(tenant.scope, tenant)).rejects.toThrow("needs an owner");
  await expect(changeRole(tenant.scope, { email: tenant.email, role: "admin" })).rejects.toThrow("needs an owner");

  const { entries } = await listAudit(tenant.scope, { limit: 3 });
  expect(entries.map(({ actor, action, detail }) => `${actor} ${action}: ${detail}`)).toEqual([
    `${email} removed a member: ${email}, who was viewer`,
    `the command line changed a role: ${email}, from member to viewer`,
    `${email} created a token: mine, for read, write, ingest`,
  ]);
});

test("signing in is throttled, even for tries at one moment, without locking out another address", async () => {
  const { email } = await newTenant();
  const codes = await Promise.all(times(8, () => tryPassword(email, "wrong password")));
  expect(codes.sort()).toEqual([...times(3, () => "rate_limited"), ...times(5, () => "unauthorized")]);
  expect([
    await tryPassword(email.toUpperCase(), OWNER.password),
    await tryPassword(email, OWNER.password, "b"),
  ]).toEqual(["rate_limited", "ok"]);
  await db().attempt.updateMany({ data: { resetAt: new Date() } });
  expect(await tryPassword(email, OWNER.password)).toBe("ok");
});

test("a new password ends other sessions, and a mailed link sets one once", async () => {
  const { email, scope } = await newTenant();
  const sessions = () => db().session.findMany({ where: { userId: scope.userId } });
  for (const address of ["a", "b"]) await tryPassword(email, OWNER.password, address);
  const [kept] = await sessions();
  const change = (current) =>
    changePassword({ id: scope.userId, email, sessionId: kept.id }, { current, password: "second password" }, "a");
  await expect(change("wrong")).rejects.toThrow("current password is wrong");
  await change(OWNER.password);
  expect(await sessions()).toEqual([kept]);

  mails.length = 0;
  for (const each of ["unknown@example.com", email]) await mailResetLink({ email: each }, "a");
  await until("the mail", () => mails.length > 0);
  const token = tokenIn(mails[0].text);
  await resetPassword(token, { password: "third password" });
  expect([mails.map(({ recipients }) => recipients), await sessions()]).toEqual([[[email]], []]);
  await expect(resetPassword(token, { password: "fourth password" })).rejects.toThrow("used or expired");
  expect([await tryPassword(email, "second password"), await tryPassword(email, "third password")]).toEqual([
    "unauthorized",
    "ok",
  ]);
});
