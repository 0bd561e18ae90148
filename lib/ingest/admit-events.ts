import { allowedProject, type Scope } from "@/lib/auth/scope";
import type { Event } from "@/lib/formats/event";
import { fingerprintOf } from "@/lib/grouping/fingerprint";
import { storedRules } from "@/lib/queries/get-rules";
import { compiledRules } from "@/lib/queries/project-rules";
import { hasScripts, sourceMapped } from "@/lib/queries/source-mapped";
import type { Admitted, CompiledRules } from "@/lib/rules/compile";
import type { Rules } from "@/lib/rules/schema";
import { carryOnce } from "./carry-fingerprints";
import { recently } from "./flood";
import type { KeyedEvent } from "./key-events";

/** An error has its key by now. That of a log record depends on the project's patterns at its commit. */
export type Ready = Admitted | KeyedEvent;

/** @param extra What a command brings from its config file and flags. */
export async function rulesForIngest(scope: Scope, extra?: Rules): Promise<CompiledRules> {
  return compiledRules(await recently(scope.projectId, "rules", () => storedRules(scope)), extra);
}

async function withFramesResolved(scope: Scope, events: Event[]): Promise<Event[]> {
  const hasFrames = events.some(({ exceptions }) => exceptions.length > 0);
  if (!hasFrames || !(await recently(scope.projectId, "scripts", () => hasScripts(scope)))) return events;
  return (await sourceMapped(scope, events)).map(({ event }) => event);
}

/** All the work on events that needs no lock: resolving their frames, masking their secrets, and keying errors. */
export async function admitEvents(scope: Scope, events: Event[], rules?: Rules): Promise<Ready[]> {
  await carryOnce(allowedProject(scope, "ingest"));
  const { admit } = await rulesForIngest(scope, rules);
  return (await withFramesResolved(scope, events)).map((event) => {
    const admitted = admit(event);
    return event.kind === "error" ? { ...admitted, ...fingerprintOf(admitted.event) } : admitted;
  });
}
