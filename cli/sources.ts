import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { type Source, STANDARD_INPUT } from "@/lib/files/list-files";
import { stopping } from "./stopping";
import { showProgress } from "./terminal";

async function pipeAt(path: string): Promise<Readable | undefined> {
  if (path === "-") return process.stdin;
  const kind = await stat(path).catch(() => undefined);
  if (path === "/dev/stdin" && !kind?.isFile()) return process.stdin;
  return kind?.isFIFO() ? createReadStream(path) : undefined;
}

async function* counted(chunks: AsyncIterable<Buffer>) {
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes >= 1e6) showProgress({ step: "Reading the input, MB", done: Math.floor(bytes / 1e6) });
    yield chunk;
  }
}

/**
 * An import reads everything twice, perhaps in the server's process, so pipes are copied to a temporary folder.
 * @param following Starts the work while the copying goes on.
 */
export async function withSources<Result>(
  paths: string[],
  work: (sources: Source[]) => Promise<Result>,
  following = false,
): Promise<Result> {
  let folder: string | undefined;
  try {
    const sources: Source[] = [];
    const copies: Promise<void>[] = [];
    for (const path of paths) {
      const pipe = await pipeAt(path);
      if (pipe) {
        folder ??= await mkdtemp(join(tmpdir(), "sentrylens-"));
        const copy = join(folder, String(sources.length));
        const endMark = following ? `${copy}.end` : undefined;
        await writeFile(copy, "");
        if (endMark) copies.push(pipeline(pipe, createWriteStream(copy)).then(() => writeFile(endMark, "")));
        else await pipeline(pipe, counted, createWriteStream(copy), { signal: stopping });
        sources.push({ path: copy, name: STANDARD_INPUT, endMark });
      } else {
        sources.push({ path: resolve(path), name: path });
      }
    }
    const working = work(sources);
    return await Promise.race([working, Promise.all(copies).then(() => working)]);
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}
