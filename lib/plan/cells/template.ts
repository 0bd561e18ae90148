import { Literal } from "@/lib/formats/logs/templates/literal";
import { SKIPPED, splitTemplate } from "@/lib/formats/logs/templates/syntax";

/** Each field runs to the first place where the text after it stands, and the last to the end. */
export function templateReader(template: string): (text: string) => Record<string, string> | null {
  const parts = splitTemplate(template);
  if ("problem" in parts) return () => null;
  const { fields, literals } = parts;
  const [start, ...between] = literals.slice(0, -1).map((text) => new Literal(text, 1));
  const end = new Literal(literals.at(-1) ?? "", -1);

  return (given) => {
    const text = given.trim();
    let from = start?.skip(text, 0);
    const last = end.skip(text, text.length - 1);
    const found: [string, string][] = [];
    for (const [index, name] of fields.entries()) {
      if (from === undefined || last === undefined || from > last + 1) return null;
      const until = between[index];
      const to: number | undefined = until ? until.find(text, from, last + 1) : last + 1;
      if (to === undefined) return null;
      if (name !== SKIPPED) found.push([name, text.slice(from, to).trim()]);
      from = until?.skip(text, to);
    }
    return Object.fromEntries(found);
  };
}
