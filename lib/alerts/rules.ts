import { z } from "zod";
import { audit } from "@/lib/auth/audit";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { withAlertsLock } from "@/lib/db/locks";
import { AppError, parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { storable } from "@/lib/text";
import { issuesOfRule } from "./find";
import { type Rule, RULE_KIND_NAMES, RULE_KINDS } from "./rule-kinds";

const whole = (least: number, most: number) => {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number({ error }).int(error).min(least, error).max(most, error);
};

const ruleSchema = z.object({
  kind: z.enum(RULE_KIND_NAMES),
  query: z.string().overwrite(storable).trim().default(""),
  isEnabled: z.boolean().default(true),
  destinationIds: z
    .array(whole(1, 2 ** 31 - 1))
    .max(LIMITS.destinationsPerProject)
    .default([]),
});

function readRule(input: unknown) {
  const rule = parseInput(ruleSchema, input);
  const { fields } = RULE_KINDS[rule.kind];
  const unused = z
    .unknown()
    .optional()
    .transform(() => 0);
  const isCoverage = rule.kind === "coverage_dip";
  const numbers = z.object({
    amount: fields.amount ? whole(1, isCoverage ? 100 : 1e9) : unused,
    // Twice this must lie within the two days for which minutes are counted.
    minutes: fields.minutes ? whole(1, 720) : unused,
  });
  return { ...rule, ...parseInput(numbers, input), query: isCoverage ? "" : rule.query };
}

const inWords = (rule: Rule) => `${RULE_KINDS[rule.kind].describe(rule)}${rule.query && `, for ${rule.query}`}`;
const noSuchRule = () => new AppError("not_found", "This rule is gone. Reload the page.");

/** Adds a rule, or with an id replaces that one. It tells of nothing that happened before. */
export async function saveRule(scope: Scope, input: unknown, id?: number): Promise<void> {
  const projectId = allowedProject(scope, "admin");
  const rule = { ...readRule(input), changedAt: new Date() };
  // As the job will read it, where nobody is "me".
  await issuesOfRule({ ...scope, userId: null }, rule.query);
  if (
    (await db().destination.count({ where: { projectId, id: { in: rule.destinationIds } } })) <
    new Set(rule.destinationIds).size
  )
    throw new AppError("not_found", "One of these destinations is gone. Reload the page.");
  await withAlertsLock(projectId, async (tx) => {
    if (id !== undefined) {
      if ((await tx.alertRule.updateMany({ where: { id, projectId }, data: rule })).count === 0) throw noSuchRule();
    } else if ((await tx.alertRule.count({ where: { projectId } })) >= LIMITS.alertRulesPerProject) {
      throw new AppError(
        "conflict",
        `A project may have ${LIMITS.alertRulesPerProject} alert rules. Delete one first.`,
      );
    } else await tx.alertRule.create({ data: { ...rule, projectId } });
  });
  await audit(
    scope,
    `${id === undefined ? "added" : "changed"} an alert rule`,
    `${inWords(rule)}${rule.isEnabled ? "" : " (off)"}`,
  );
}

export async function deleteRule(scope: Scope, id: number): Promise<void> {
  const rule = await db().alertRule.findFirst({ where: { id, projectId: allowedProject(scope, "admin") } });
  if (!rule) throw noSuchRule();
  await db().alertRule.deleteMany({ where: { id } });
  await audit(scope, "deleted an alert rule", inWords(rule));
}

export async function setPace(scope: Scope, input: unknown): Promise<void> {
  const id = allowedProject(scope, "admin");
  const { seconds, minutes } = parseInput(z.object({ seconds: whole(0, 3600), minutes: whole(0, 1440) }), input);
  await db().project.update({ where: { id }, data: { gatherSeconds: seconds, quietMinutes: minutes } });
  await audit(scope, "set the pace of alerts", `gather for ${seconds} s, then quiet for ${minutes} min`);
}
