import { oneLine, shorten } from "@/lib/text";

const NAME_CHARACTERS = 160;
const NAMES_LISTED = 5;

export const shortHash = (commit: string) => commit.slice(0, 10);

/** Releases and frames are named by strangers, and a note reaches Markdown as it is: no link, image or tag survives. */
export const quoted = (name: string) => `"${shorten(oneLine(name), NAME_CHARACTERS).replace(/[<`]|(?<=\])\(/g, "?")}"`;

export function listed(names: string[]): string {
  const more = names.length - NAMES_LISTED;
  return names.slice(0, NAMES_LISTED).map(quoted).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export const sentences = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(" ");
