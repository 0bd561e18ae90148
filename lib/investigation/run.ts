import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { toAppError } from "@/lib/errors";
import type { Caller } from "@/lib/models/call";
import { aliasFor } from "@/lib/models/current";
import { askForObject } from "@/lib/models/structured";
import { NO_USAGE, withSpent } from "@/lib/models/usage";
import { findFacts } from "./facts";
import { type Fact, proseSchema, type Report } from "./report";

const INSTRUCTIONS =
  "You are given numbered facts about one issue in an error tracker. Write the report that an on-call engineer needs " +
  "at 3 a.m.: short, in plain sentences with no Markdown. Name the one likeliest cause, or say that the facts show " +
  "none. Give each claim behind it with the numbers of the facts that support it. State nothing that the facts do " +
  "not, and do not take what happened at the same time for proof.";

function writeProse(caller: Caller, facts: Fact[]) {
  const cited = z.int().refine((number) => number >= 1 && number <= facts.length, "must be the number of a fact");
  return askForObject(caller, { instructions: INSTRUCTIONS, data: facts, schema: proseSchema(cited) });
}

async function investigate(scope: Scope, id: number, issueId: number, signal?: AbortSignal): Promise<void> {
  const report: Report = { facts: [] };
  const store = (finishedAt?: Date) => db().investigation.updateMany({ where: { id }, data: { report, finishedAt } });
  try {
    report.facts = await findFacts(scope, issueId);
    if (aliasFor("investigation")) {
      await store();
      const onSpent: Caller["onSpent"] = (spent) => (report.usage = withSpent(report.usage ?? NO_USAGE, spent));
      report.prose = await writeProse(
        { scope, purpose: "investigation", signal, onSpent, origin: { issue_id: issueId } },
        report.facts,
      );
    }
  } catch (error) {
    // It stays unfinished, and the next start takes it up.
    signal?.throwIfAborted();
    report.failure = toAppError(error).message;
  }
  await store(new Date());
  await db().investigation.deleteMany({ where: { fingerprint: { issueId }, id: { lt: id } } });
}

/** Makes the reports that have been asked for, the oldest first. Each replaces its issue's earlier ones. */
export async function runInvestigations(scope: Scope, signal?: AbortSignal): Promise<void> {
  const where = { projectId: allowedProject(scope, "write"), finishedAt: null };
  for (;;) {
    const next = await db().investigation.findFirst({
      where,
      select: { id: true, fingerprint: { select: { issueId: true } } },
      orderBy: { id: "asc" },
    });
    if (!next) return;
    await investigate(scope, next.id, next.fingerprint.issueId, signal);
  }
}
