import { blocksOf, type Heading, withoutBlankEnds } from "./blocks";
import type { Section } from "./document";

/** `path` holds the headings in force, and is kept up to date, so that a next page can go on under them. */
export function sectionsUnder(path: Heading[], markdown: string): Section[] {
  const sections: Section[] = [];
  let from = 0;
  const closeAt = (end: number) => {
    const text = withoutBlankEnds(markdown.slice(from, end));
    if (text) sections.push({ headings: path.map((heading) => heading.text), markdown: text });
    from = end;
  };
  for (const { start, heading } of blocksOf(markdown)) {
    if (!heading) continue;
    closeAt(start);
    while ((path.at(-1)?.level ?? 0) >= heading.level) path.pop();
    path.push(heading);
  }
  closeAt(markdown.length);
  return sections;
}

/** One for each heading, and one for what comes before the first. */
export function markdownSections(markdown: string): Section[] {
  return sectionsUnder([], markdown.replace(/\r\n?/g, "\n"));
}

/** The first heading, if all the others stand under it. */
export function titleOf(sections: Section[]): string | undefined {
  const tops = new Set(sections.flatMap(({ headings }) => headings.slice(0, 1)));
  return tops.size === 1 ? [...tops][0] : undefined;
}
