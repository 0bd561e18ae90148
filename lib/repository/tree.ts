import type { Checkout } from "./checkout";
import { outputOf, recordsOf } from "./git";

export interface Entry {
  /** From the linked folder. */
  path: string;
  kind: "file" | "symlink" | "submodule";
  object: string;
}

export type Tree = Map<string, Entry>;

const KIND_OF_MODE: Record<string, Entry["kind"]> = { "120000": "symlink", "160000": "submodule" };

/** Limits a command to the linked folder. */
export const pathspecOf = ({ prefix }: Checkout) => (prefix ? ["--", prefix] : ["--"]);

/** All that may be named. A caller's path is only ever looked up in this, and git is given what was found. */
export async function listTree(checkout: Checkout, commit: string): Promise<Tree> {
  const output = await outputOf(checkout.git, ["ls-tree", "-r", "-z", commit, ...pathspecOf(checkout)]);
  const tree: Tree = new Map();
  for (const record of recordsOf(output, "\0")) {
    const tab = record.indexOf("\t");
    const [mode = "", , object = ""] = record.slice(0, tab).split(" ");
    const path = record.slice(tab + 1 + checkout.prefix.length);
    if (path) tree.set(path, { path, object, kind: KIND_OF_MODE[mode] ?? "file" });
  }
  return tree;
}

/** The file, link or submodule that stands where a path would need a folder. */
export function entryAbove(tree: Tree, path: string): Entry | undefined {
  const names = path.split("/");
  return names.map((_, depth) => tree.get(names.slice(0, depth).join("/"))).find(Boolean);
}
