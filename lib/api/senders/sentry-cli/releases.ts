import { z } from "zod";
import type { Deploy, Release } from "@/lib/db/generated/client";
import { AppError, parseInput } from "@/lib/errors";
import { addDeploy, deploySchema, releaseSchema, saveRelease } from "@/lib/ingest/releases/releases";
import type { Scope } from "@/lib/auth/scope";
import { countBrought, findRelease, listReleases } from "@/lib/queries/releases";
import { readJson } from "../../body";
import type { Call, CliRoute } from "./route";

const RELEASES_LISTED = 100;

const showRelease = ({ id, version, url, commit, createdAt, releasedAt }: Release, newGroups = 0) => ({
  id,
  version,
  shortVersion: version,
  url,
  ref: commit,
  dateCreated: createdAt,
  dateReleased: releasedAt,
  newGroups,
  projects: [],
});

async function showReleases(scope: Scope, releases: Release[]) {
  const brought = await countBrought(scope);
  return releases.map((release) => showRelease(release, brought.get(release.version)));
}

const showDeploy = ({ id, environment, name, url, startedAt, finishedAt }: Deploy) => ({
  id: String(id),
  environment,
  name,
  url,
  dateStarted: startedAt,
  dateFinished: finishedAt,
});

const versionOf = ({ parameters }: Call) => parseInput(releaseSchema.shape.version, parameters.version);

async function save(call: Call) {
  const body = parseInput(z.looseObject({}), await readJson(call.request));
  if (body.status === "archived")
    throw new AppError("invalid_input", "SentryLens does not archive releases. It is kept.");
  const given = { ...body, version: call.parameters.version ?? body.version };
  return showRelease(await saveRelease(call.scope, parseInput(releaseSchema, given)));
}

async function find(call: Call) {
  const release = await findRelease(call.scope, versionOf(call));
  if (!release) throw new AppError("not_found", "This project has no such release. Create it first.");
  return release;
}

async function deploy(call: Call) {
  return showDeploy(
    await addDeploy(call.scope, versionOf(call), parseInput(deploySchema, await readJson(call.request))),
  );
}

/** Clients use the second form when they are given one project. */
export const releaseRoutes = ["/organizations/{org}/releases", "/projects/{org}/{project}/releases"].flatMap(
  (path): CliRoute[] => [
    {
      method: "GET",
      path,
      answer: async ({ scope }) => showReleases(scope, await listReleases(scope, RELEASES_LISTED)),
    },
    { method: "POST", path, answer: save },
    { method: "PUT", path: `${path}/{version}`, answer: save },
    {
      method: "GET",
      path: `${path}/{version}`,
      answer: async (call) => (await showReleases(call.scope, [await find(call)]))[0],
    },
    { method: "POST", path: `${path}/{version}/deploys`, answer: deploy },
    {
      method: "GET",
      path: `${path}/{version}/deploys`,
      answer: async (call) => (await find(call)).deploys.map(showDeploy),
    },
  ],
);
