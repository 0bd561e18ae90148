import { isUtf8 } from "node:buffer";
import { AppError, type ErrorCode } from "@/lib/errors";
import type { Checkout } from "./checkout";
import { outputOf, recordsOf } from "./git";
import { holdsPrivateKey, isSecretName } from "./secrets";
import type { Entry } from "./tree";
import { quoted } from "./wording";

const MOST_FILE_MEGABYTES = 1;
/** So many of the largest files fit in one answer from git. */
export const FILES_AT_ONCE = 40;

const REFUSALS = {
  symlink: ["invalid_input", "is a symbolic link, and those are not followed. Find its target with search_code."],
  submodule: ["invalid_input", "is a submodule, and those are not read. The operator can link it to a project."],
  secret: ["forbidden", "looks like it holds secrets, so it is not read. Ask a person for the setting you need."],
  missing: [
    "unavailable",
    "has not been fetched, and SentryLens never fetches. The operator should link a full clone.",
  ],
  huge: ["too_large", `is over ${MOST_FILE_MEGABYTES} MB, which is too large. Look for the source it was made from.`],
  binary: ["invalid_input", "is binary, and only text is read. Look for the source it was made from."],
} satisfies Record<string, [ErrorCode, string]>;

type Refusal = keyof typeof REFUSALS;
export type Content = { text: string; isUtf8: boolean; refusal?: undefined } | { refusal: Refusal };

export function refused(path: string, refusal: Refusal): AppError {
  const [code, why] = REFUSALS[refusal];
  return new AppError(code, `${quoted(path)} ${why}`);
}

/** What can be told without reading it. */
export function refusalOf({ kind, path }: Entry): Refusal | undefined {
  if (kind !== "file") return kind;
  return isSecretName(path) ? "secret" : undefined;
}

function contentOf(bytes: Buffer): Content {
  if (bytes.includes(0)) return { refusal: "binary" };
  const text = bytes.toString();
  return holdsPrivateKey(text) ? { refusal: "secret" } : { text, isUtf8: isUtf8(bytes) };
}

const asInput = (objects: string[]) => objects.map((object) => `${object}\n`).join("");

/** The one way to a file's text, so that reading, searching, history and patches refuse the same files. */
export async function readObjects({ git }: Checkout, objects: string[]): Promise<Map<string, Content>> {
  const contents = new Map<string, Content>();
  const sizes = new Map<string, number>();
  const checked = await outputOf(git, ["cat-file", "--batch-check=%(objectname) %(objectsize)"], asInput(objects));
  for (const [object = "", size] of recordsOf(checked, "\n").map((line) => line.split(" "))) {
    if (size === "missing") contents.set(object, { refusal: "missing" });
    else if (Number(size) > MOST_FILE_MEGABYTES * 1024 * 1024) contents.set(object, { refusal: "huge" });
    else sizes.set(object, Number(size));
  }
  const output = await outputOf(git, ["cat-file", "--batch=%(objectname)"], asInput([...sizes.keys()]));
  let start = 0;
  for (const [object, size] of sizes) {
    start += object.length + 1;
    contents.set(object, contentOf(output.subarray(start, start + size)));
    start += size + 1;
  }
  return contents;
}

export async function readEntry(checkout: Checkout, entry: Entry): Promise<Content> {
  const refusal = refusalOf(entry);
  if (refusal) return { refusal };
  return (await readObjects(checkout, [entry.object])).get(entry.object) ?? { refusal: "missing" };
}

export async function readText(checkout: Checkout, entry: Entry) {
  const content = await readEntry(checkout, entry);
  if (content.refusal) throw refused(entry.path, content.refusal);
  return content;
}
