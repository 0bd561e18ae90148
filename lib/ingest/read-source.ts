import { allowedProject, type Scope } from "@/lib/auth/scope";
import { STANDARD_INPUT } from "@/lib/files/list-files";
import { fileNameOf } from "@/lib/files/read-file";
import { liveNameOf } from "@/lib/files/rotation";
import { type ReadOptions, readEvents } from "@/lib/formats/read-events";
import type { Reading } from "@/lib/formats/reading";
import type { Rules } from "@/lib/rules/schema";
import { rulesForIngest } from "./admit-events";
import { openHeaders } from "./logs/stored-headers";

export interface SourceOptions extends Pick<ReadOptions, "encoding" | "keepsFaults" | "source"> {
  rules?: Rules;
}

/** Reads a file or a sender's lines by the project's rules, with the headers that were learned from it before. */
export async function* readSource(
  scope: Scope,
  name: string,
  chunks: AsyncIterable<Buffer> | Buffer[],
  { rules, ...options }: SourceOptions,
): AsyncGenerator<Reading[]> {
  const source = liveNameOf(name);
  const { reading } = await rulesForIngest(scope, rules);
  const { reader, save } = await openHeaders(allowedProject(scope, "ingest"), source);
  for await (const readings of readEvents(chunks, {
    ...reading,
    source,
    ...options,
    fileName: fileNameOf(name),
    isPipe: name === STANDARD_INPUT,
    headers: reader,
  })) {
    await save();
    yield readings;
  }
}
