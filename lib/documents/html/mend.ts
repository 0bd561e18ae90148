import type { Element, ElementContent } from "hast";
import { select, selectAll } from "hast-util-select";
import { toText } from "hast-util-to-text";
import { oneLine } from "@/lib/text";

const LANGUAGE = /(?:\b(?:language|lang|highlight-source|highlight)-|brush: ?)([\w+#-]+)/;

const textNode = (value: string): ElementContent => ({ type: "text", value });

function languageOf({ properties }: Element): string | undefined {
  const { className, dataSyntaxhighlighterParams, dataLanguage, lang } = properties;
  const named = String(dataLanguage ?? lang ?? "");
  return LANGUAGE.exec(`${String(className)} ${String(dataSyntaxhighlighterParams)}`)?.[1] ?? (named || undefined);
}

/** Highlighters name the language on the code, on the block, or on something around it. */
function mendCode(element: Element, around?: string): void {
  if (element.tagName !== "pre") {
    const language = element.properties.lang ? undefined : languageOf(element);
    for (const child of element.children) if (child.type === "element") mendCode(child, language ?? around);
    return;
  }
  const language = (languageOf(select("code", element) ?? element) ?? languageOf(element) ?? around)?.toLowerCase();
  const className = language ? [`language-${language}`] : [];
  element.children = [
    { type: "element", tagName: "code", properties: { className }, children: [textNode(toText(element))] },
  ];
}

/** A cell of a Markdown table is one line. A table that lays out a page, or a code block, is none. */
function mendTable(table: Element): void {
  const cells = selectAll("td, th", table);
  const headed = select(":scope > * > tr > th", table);
  if (
    cells.length === 1 ||
    table.properties.role === "presentation" ||
    (!headed && select("table table, h1, h2, h3, pre", table))
  ) {
    const parts = selectAll(":scope > *, :scope > * > tr, :scope > * > tr > *", table);
    for (const part of [table, ...parts]) part.tagName = "div";
    return;
  }
  for (const cell of cells) {
    for (const block of selectAll(
      "p, div, br, hr, ul, ol, li, pre, blockquote, h1, h2, h3, h4, h5, h6, table, thead, tbody, tr, td, th",
      cell,
    )) {
      if (block === cell) continue;
      if (block.tagName === "pre")
        for (const code of selectAll("code", block)) code.children = [textNode(oneLine(toText(code)))];
      block.tagName = "span";
      block.children.push(textNode(" "));
    }
  }
  // Markdown has no table without a head, and editors such as Google Docs mark none.
  if (!headed) for (const cell of selectAll("td", select("tr", table))) cell.tagName = "th";
}

/** Only an address that works from anywhere stays a link. Google Docs sends each through a redirect. */
function mendLink(link: Element): void {
  const href = String(link.properties.href);
  const target = href.startsWith("https://www.google.com/url?") ? URL.parse(href)?.searchParams.get("q") : href;
  if (target && /^(?:https?|mailto):/i.test(target) && toText(link).trim()) link.properties = { href: target };
  else link.tagName = "span";
}

/** Brings what editors and site generators write into the forms that have a Markdown equivalent. */
export function mend(content: Element): void {
  for (const image of selectAll("img", content)) {
    Object.assign(image, { tagName: "span", children: [textNode(String(image.properties.alt ?? ""))] });
  }
  // Google Docs has a title above its h1, and wraps what is copied from it in a <b> that is not bold.
  const title = select("body > p.title", content);
  if (title) {
    for (const heading of selectAll("h1, h2, h3, h4, h5", content))
      heading.tagName = `h${Number(heading.tagName[1]) + 1}`;
    title.tagName = "h1";
  }
  for (const plain of selectAll("b[id^=docs-internal], u, input:not(li input)", content)) plain.tagName = "span";
  mendCode(content);
  selectAll("a", content).forEach(mendLink);
  for (const table of selectAll("table", content)) if (table.tagName === "table") mendTable(table);
}
