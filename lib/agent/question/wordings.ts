/** One pattern from several wordings, each of whole words. A tilde stands for up to three words of any kind. */
export function anyOf(...wordings: string[]): RegExp {
  return new RegExp(String.raw`\b(?:${wordings.join("|").replaceAll(" ~ ", String.raw` (?:\S+ ){0,3}`)})\b`, "i");
}

/** The names of the rows whose wording a text has, in the table's order. */
export function namesIn<Name extends string>(table: Record<Name, RegExp>, text: string): Name[] {
  return (Object.keys(table) as Name[]).filter((name) => table[name].test(text));
}

export const PEOPLE =
  "(?:users?|customers?|people|humans?|persons?|clients?|folks|shoppers?|buyers?|visitors?|accounts)";
export const PROBLEM = "(?:issue|error|problem|bug|exception|failure|crash|warning|one)";
export const RELEASE = "(?:release|version|deploy(?:ment)?|rollout)";
