import { isAppError, parseInput } from "@/lib/errors";
import { capped, inflated } from "@/lib/formats/inflate";
import { readFileParts } from "@/lib/formats/multipart";
import { assembleBundle, assemblySchema } from "@/lib/ingest/releases/assemble";
import { storeChunk } from "@/lib/ingest/releases/chunks";
import { LIMITS } from "@/lib/limits";
import { bodyChunks, collect, readJson } from "../../body";
import { type Call, type CliRoute, ownUrlFor } from "./route";

async function describeUploads({ request, parameters: { org = "" } }: Call) {
  return {
    url: `${ownUrlFor(request)}/api/0/organizations/${encodeURIComponent(org)}/chunk-upload/`,
    chunkSize: LIMITS.chunkBytes,
    chunksPerRequest: LIMITS.chunksPerRequest,
    // Clients count only the chunks, not the form around them.
    maxRequestSize: LIMITS.chunkRequestBytes / 2,
    maxFileSize: LIMITS.bundleBytes,
    concurrency: 1,
    hashAlgorithm: "sha1",
    compression: ["gzip"],
    // Without "release_files", sentry-cli 2 falls back to uploading files one by one.
    accept: ["release_files", "artifact_bundles", "artifact_bundles_v2"],
  };
}

async function takeChunks({ scope, request }: Call) {
  const parts = await readFileParts(
    request.headers.get("content-type") ?? "",
    bodyChunks(request, "chunkRequestBytes"),
  );
  for (const { field, fileName, content } of parts) {
    const chunks = inflated([content], field === "file_gzip" ? "gzip" : "");
    await storeChunk(scope, fileName, await collect(request, capped(chunks, "chunkBytes")));
  }
  return {};
}

async function assemble({ scope, request }: Call) {
  const assembly = parseInput(assemblySchema, await readJson(request));
  try {
    const missingChunks = await assembleBundle(scope, assembly);
    return { state: missingChunks.length > 0 ? "not_found" : "ok", missingChunks };
  } catch (error) {
    if (!isAppError(error) || error.code !== "invalid_input") throw error;
    return { state: "error", missingChunks: [], detail: error.message };
  }
}

export const uploadRoutes: CliRoute[] = [
  { method: "GET", path: "/organizations/{org}/chunk-upload", answer: describeUploads },
  { method: "POST", path: "/organizations/{org}/chunk-upload", answer: takeChunks },
  { method: "POST", path: "/organizations/{org}/artifactbundle/assemble", answer: assemble },
];
