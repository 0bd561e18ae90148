import { posix } from "node:path";
import { buffer } from "node:stream/consumers";
import yauzl from "yauzl";
import { z } from "zod";
import { AppError, isAppError, messageOf, parseInput } from "@/lib/errors";
import { cleanName, lenient, nameField } from "@/lib/formats/fields";
import { parseBoundedJson } from "@/lib/formats/json";
import { LIMITS, pastLimit } from "@/lib/limits";

const PREFIX_BYTES = 8;
/** A map's own debug id, and a script's comments, stand at one end. */
const END_BYTES = 2000;
const INLINE_MAP = "sourceMappingURL=data:application/json";

const headersSchema = z
  .record(z.string(), z.string())
  .catch({})
  .transform((headers) => new Map(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value])));

const manifestSchema = z.object({
  release: lenient(nameField),
  dist: lenient(nameField),
  files: z
    .record(z.string(), z.object({ type: lenient(z.string()), url: lenient(nameField), headers: headersSchema }))
    .default({}),
});

/** A built file, with the key that `keep` gave to its map. */
export interface BundledScript {
  url: string;
  debugId?: string;
  map?: string;
}

async function openZip(bundle: Buffer) {
  // The ZIP's offsets count from the start of the file for some writers, and from after the prefix for others.
  for (const start of bundle.toString("latin1", 0, 4) === "SYSB" ? [0, PREFIX_BYTES] : [0]) {
    try {
      const zip = await yauzl.fromBufferPromise(bundle.subarray(start), { decodeStrings: false });
      if (zip.entryCount > LIMITS.filesPerBundle) throw pastLimit("filesPerBundle");
      const entries = new Map<string, yauzl.Entry>();
      for await (const entry of zip.eachEntry()) entries.set(entry.fileNameRaw.toString(), entry);
      return { zip, entries };
    } catch (error) {
      if (isAppError(error)) throw error;
    }
  }
  throw new AppError("invalid_input", "The bundle is not a ZIP file. Upload it with sentry-cli or a bundler plugin.");
}

/** Reads the files by their paths. One that is larger than it says is stopped as it inflates. */
async function openBundle(bundle: Buffer): Promise<(path: string) => Promise<Buffer>> {
  const { zip, entries } = await openZip(bundle);
  const sizes = [...entries.values()].map(({ uncompressedSize }) => uncompressedSize);
  if (sizes.some((size) => size > LIMITS.bundleFileBytes)) throw pastLimit("bundleFileBytes");
  if (sizes.reduce((sum, size) => sum + size, 0) > LIMITS.unpackedBundleBytes) throw pastLimit("unpackedBundleBytes");
  return async (path) => {
    try {
      const entry = entries.get(path);
      if (!entry) throw new Error("it is missing");
      return await buffer(await zip.openReadStreamPromise(entry));
    } catch (error) {
      throw new AppError(
        "invalid_input",
        `The bundle's ${cleanName(path)} cannot be read: ${messageOf(error)}. Upload it again.`,
      );
    }
  };
}

const endsOf = (file: Buffer) => file.toString("utf8", 0, END_BYTES) + file.subarray(-END_BYTES).toString();

function debugIdOf(headers: Map<string, string>, file: Buffer): string | undefined {
  const written = /(?:\/\/# debugId=|(?<!\\)"debug_?[iI]d": ?")([\da-f-]{32,36})/i.exec(endsOf(file))?.[1];
  const id = headers.get("debug-id") ?? written;
  return id && cleanName(id).toLowerCase();
}

function inlineMapOf(script: Buffer): Buffer | undefined {
  const start = script.lastIndexOf(INLINE_MAP);
  const data = start < 0 ? undefined : /^[^,\n]*;base64,([\w+/=]+)/.exec(script.toString("latin1", start))?.[1];
  return data ? Buffer.from(data, "base64") : undefined;
}

function mapUrlOf(url: string, headers: Map<string, string>, script: Buffer): string {
  const comments = [
    ...script
      .subarray(-END_BYTES)
      .toString()
      .matchAll(/[#@] sourceMappingURL=([^\s?*]+)/g),
  ];
  const named = headers.get("sourcemap") ?? comments.at(-1)?.[1];
  if (!named) return `${url}.map`;
  if (/^~|:\/\//.test(named)) return named;
  const [, origin = "", path = ""] = /^(~|[a-z]+:\/\/[^/]*)?(.*)$/is.exec(url) ?? [];
  return origin + (named.startsWith("/") ? named : posix.join(posix.dirname(path), named));
}

/**
 * Reads an artifact bundle, one file at a time.
 * @param keep Stores a source map, and answers with a key for it.
 */
export async function readBundle(bundle: Buffer, keep: (map: Buffer) => Promise<string>) {
  const read = await openBundle(bundle);
  const { release, dist, files } = parseInput(manifestSchema, parseBoundedJson(String(await read("manifest.json"))));
  const listed = Object.entries(files).map(([path, file]) => ({ ...file, path, url: file.url ?? cleanName(path) }));
  const isMap = ({ type, url }: (typeof listed)[number]) => type === "source_map" || url.endsWith(".map");

  const maps: BundledScript[] = [];
  for (const { path, url, headers } of listed.filter(isMap)) {
    const file = await read(path);
    maps.push({ url, debugId: debugIdOf(headers, file), map: await keep(file) });
  }
  const byUrl = new Map(maps.map((map) => [map.url, map]));
  const byDebugId = new Map(maps.map((map) => [map.debugId, map]));
  const unclaimed = new Set(maps);

  const scripts: BundledScript[] = [];
  for (const { path, url, headers } of listed.filter((file) => !isMap(file))) {
    const file = await read(path);
    const debugId = debugIdOf(headers, file);
    const own =
      (debugId && byDebugId.get(debugId)) || byUrl.get(mapUrlOf(url, headers, file)) || byUrl.get(`${url}.map`);
    const inline = own ? undefined : inlineMapOf(file);
    if (own) unclaimed.delete(own);
    scripts.push({ url, debugId: debugId ?? own?.debugId, map: inline ? await keep(inline) : own?.map });
  }
  // A map that came alone stands for the script that it is named after.
  const alone = [...unclaimed].map((map) => ({ ...map, url: map.url.replace(/\.map$/, "") }));
  return { release, dist, scripts: [...scripts, ...alone] };
}
