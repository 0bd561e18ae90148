import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { toAppError } from "@/lib/errors";
import type { Caller } from "@/lib/models/call";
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

/** @param onFacts Is given the report before a model is asked for its prose. Without it, none is asked. */
export async function writeReport(
  scope: Scope,
  issueId: number,
  { signal, onFacts }: { signal: AbortSignal; onFacts?: (report: Report) => Promise<unknown> },
): Promise<Report> {
  const report: Report = { facts: [] };
  try {
    report.facts = await findFacts(scope, issueId);
    if (onFacts) {
      await onFacts(report);
      const onSpent: Caller["onSpent"] = (spent) => (report.usage = withSpent(report.usage ?? NO_USAGE, spent));
      const caller: Caller = { scope, purpose: "investigation", signal, onSpent, origin: { issue_id: issueId } };
      report.prose = await writeProse(caller, report.facts);
    }
  } catch (error) {
    signal.throwIfAborted();
    report.failure = toAppError(error).message;
  }
  return report;
}
