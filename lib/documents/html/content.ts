import type { Element, ElementContent, Root } from "hast";
import { select, selectAll } from "hast-util-select";
import { toText } from "hast-util-to-text";

const NEVER_TEXT = `script, style, noscript, template, svg, canvas, iframe, object, video, audio, dialog, button, select,
  textarea, input:not([type=checkbox]), [hidden]:not([hidden=until-found], [role=tabpanel]), [aria-hidden=true]:not([role=tabpanel]),
  nav, [role=navigation], [role=search], [role=dialog]`;

/** What Confluence, MkDocs, Sphinx, Docusaurus, Notion, MediaWiki and GitHub put around and between the text. */
const FURNITURE = `.sr-only, .visually-hidden, .skip-link, .md-skip, .breadcrumb, .breadcrumbs, #breadcrumbs, .toc, #toc,
  .toc-macro, .headerlink, .hash-link, .md-content__button, .linenos, .lineno, .mw-editsection, .wiki-rightbar,
  .cookie-banner, #cookie-banner`;

const AROUND = `header, footer, aside, [role=banner], [role=contentinfo], [role=complementary], #header, #footer,
  #sidebar, .sidebar, .navbar`;

/** From the narrowest to the widest. */
const CONTENT = ["#wiki-body", "#main-content", "main, [role=main]", "article"];

function remove(parent: Root | Element, unwanted: Set<unknown>): void {
  parent.children = parent.children.filter(
    (child): child is ElementContent => !unwanted.has(child) && child.type !== "comment",
  );
  for (const child of parent.children) if (child.type === "element") remove(child, unwanted);
}

const isHidden = ({ properties }: Element) => /display:\s*none|visibility:\s*hidden/i.test(String(properties.style));
const isPermalink = (link: Element) => /^[\s#¶§🔗\u200B]*$/u.test(toText(link));
const lengthOf = (nodes: Element[]) => nodes.reduce((sum, node) => sum + toText(node).length, 0);

/** The part of a page that is its text, with the page's main heading. */
export function contentOf(page: Root): Element {
  const body = select("body", page) ?? { type: "element", tagName: "body", properties: {}, children: [] };
  remove(
    body,
    new Set([
      ...selectAll(`${NEVER_TEXT}, ${FURNITURE}`, body),
      ...selectAll("[style]:not([role=tabpanel])", body).filter(isHidden),
      ...selectAll("a[href*='#']", body).filter(isPermalink),
      // Some frameworks put the whole page in a form.
      ...selectAll("form", body).filter((form) => !select("h1, main, article", form)),
    ]),
  );
  const only = CONTENT.map((selector) => selectAll(selector, body)).find(
    (found) => found.length === 1 && lengthOf(found) > 0,
  );
  const content = only?.[0] ?? body;
  const heading = select("h1", content) ?? selectAll("h1", body).at(-1);

  // Within the text, a header holds its date and owner, and an aside is a warning, unless they are mostly links.
  const inner = new Set(selectAll(`:is(main, article, [role=main]) :is(header, footer, aside)`, body));
  const isAround = (part: Element) => !inner.has(part) || lengthOf(selectAll("a", part)) > lengthOf([part]) / 2;
  remove(content, new Set(selectAll(AROUND, content).filter(isAround)));
  if (heading && !select("h1", content)) content.children.unshift(heading);
  return content;
}
