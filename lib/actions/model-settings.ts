import { z } from "zod";
import { audit } from "@/lib/auth/audit";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { askFor } from "@/lib/db/queues";
import { parseInput } from "@/lib/errors";
import { dollars } from "@/lib/text";

const ADVICE = "must be an amount in dollars, such as 5 or 0.50, or empty for no limit";
const budgetSchema = z.preprocess(
  (given) => (typeof given === "string" ? (given.trim() ? Number(given) : null) : (given ?? null)),
  z.number({ error: ADVICE }).min(0, ADVICE).max(1e9, ADVICE).nullable(),
);

/** For the project's whole organization. */
export async function setBudgets(scope: Scope, input: unknown): Promise<void> {
  const id = allowedProject(scope, "admin");
  const { daily, monthly } = parseInput(z.object({ daily: budgetSchema, monthly: budgetSchema }), input);
  const data = { dailyBudget: daily, monthlyBudget: monthly };
  await db().organization.updateMany({ where: { projects: { some: { id } } }, data });
  const [perDay, perMonth] = [daily, monthly].map((amount) => (amount === null ? "no limit" : dollars(amount)));
  await audit(scope, "set the budgets for models", `${perDay} a day, ${perMonth} a month`);
}

/** What a model may do for the project without being asked. */
export async function setUnaskedWork(scope: Scope, data: { labelsClusters: boolean; reviewsSeverities: boolean }) {
  await db().project.update({ where: { id: allowedProject(scope, "admin") }, data });
  const [labels, severities] = [data.labelsClusters, data.reviewsSeverities].map((isOn) => (isOn ? "on" : "off"));
  await audit(scope, "set what a model does unasked", `labels ${labels}, second opinions ${severities}`);
  await askFor(db(), "annotate");
}
