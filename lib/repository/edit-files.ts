import { AppError } from "@/lib/errors";
import { readText, refused } from "./contents";
import { findFile } from "./find-file";
import { replaceText } from "./replace-text";
import { isSecretName } from "./secrets";
import type { Snapshot } from "./snapshot";
import { entryAbove } from "./tree";
import { quoted } from "./wording";

export interface Edit {
  path: string;
  /** Empty for a new file. */
  old_text: string;
  new_text: string;
}

export interface EditedFile {
  path: string;
  /** Null for a new file. */
  before: string | null;
  after: string;
}

const BAD_NAME = /^(?:\.{0,2}|\.git[. ]*|git~1)$|[\p{Cc}\\:]/iu;

function checkNewPath({ tree }: Snapshot, others: string[], path: string, name: string): void {
  const fail = (fault: string) => new AppError("invalid_input", `${name}: ${fault}`);
  if (path.split("/").some((part) => BAD_NAME.test(part)))
    throw fail('a new file cannot be there. Give a path from the linked folder, with "/" and without ".." or ".git".');
  if (isSecretName(path)) throw refused(path, "secret");
  const above = entryAbove(tree, path)?.path ?? others.find((other) => path.startsWith(`${other}/`));
  if (above) throw fail(`${quoted(above)} is not a folder. Put the new file elsewhere.`);
  if ([...tree.keys(), ...others].some((other) => other.startsWith(`${path}/`)))
    throw fail("that is a folder. Add the file's name.");
}

/** Makes the edits in memory, each on the result of those before it. */
export async function editFiles(snapshot: Snapshot, edits: Edit[]): Promise<EditedFile[]> {
  const files = new Map<string, EditedFile>();

  async function open(given: string, isNew: boolean, name: string): Promise<EditedFile> {
    const path = given.replace(/^(?:\.\/)+/, "");
    const known = files.get(path);
    if (known) return known;
    if (isNew && !snapshot.tree.has(path)) {
      checkNewPath(snapshot, [...files.keys()], path, name);
      return { path, before: null, after: "" };
    }
    const { entry } = findFile(snapshot, path);
    const { text, isUtf8 } = await readText(snapshot.checkout, entry);
    if (!isUtf8)
      throw new AppError("invalid_input", `${name}: it is not UTF-8, so a patch would garble it. Describe the change.`);
    return files.get(entry.path) ?? { path: entry.path, before: text, after: text };
  }

  for (const [index, { path, old_text, new_text }] of edits.entries()) {
    const name = `Edit ${index + 1}, of ${quoted(path)}`;
    const file = await open(path, old_text === "", name);
    if (old_text === "" && file.after !== "")
      throw new AppError("invalid_input", `${name}: the file exists. Give the text to replace as old_text.`);
    files.set(file.path, { ...file, after: old_text ? replaceText(file.after, old_text, new_text, name) : new_text });
  }
  return [...files.values()].filter(({ before, after }) => before !== after);
}
