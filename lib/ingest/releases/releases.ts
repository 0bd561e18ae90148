import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { Deploy, Release } from "@/lib/db/generated/client";
import { lenient, nameField, optional } from "@/lib/formats/fields";
import { timestampField } from "@/lib/formats/time/field";

const required = nameField.refine(Boolean, "is empty");

export const releaseSchema = z.object({
  version: required,
  url: optional(nameField),
  dateReleased: optional(timestampField),
  ref: optional(nameField),
  /** Of these two lists, only the newest commit is kept. */
  refs: lenient(z.array(z.object({ commit: nameField }))),
  commits: lenient(z.array(z.object({ id: nameField }))),
});

/** Makes the release, or changes what is given of it. */
export async function saveRelease(scope: Scope, given: z.output<typeof releaseSchema>): Promise<Release> {
  const projectId = allowedProject(scope, "release");
  const { version, url, dateReleased, ref, refs, commits } = given;
  const commit = ref ?? refs?.[0]?.commit.split("..").at(-1) ?? commits?.[0]?.id;
  await db().release.createMany({ data: { projectId, version }, skipDuplicates: true });
  return db().release.update({
    where: { projectId_version: { projectId, version } },
    data: { url, commit, releasedAt: dateReleased },
  });
}

export const deploySchema = z.object({
  environment: required,
  name: optional(nameField),
  url: optional(nameField),
  dateStarted: optional(timestampField),
  dateFinished: optional(timestampField),
});

export async function addDeploy(scope: Scope, version: string, given: z.output<typeof deploySchema>): Promise<Deploy> {
  const { dateStarted: startedAt, dateFinished: finishedAt = new Date(), ...rest } = given;
  const { id: releaseId } = await saveRelease(scope, { version });
  return db().deploy.create({ data: { ...rest, releaseId, startedAt, finishedAt } });
}
