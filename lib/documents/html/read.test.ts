import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readDocument } from "../read";
import { readHtml } from "./read";

const markdownOf = (html: string) =>
  readHtml(html)
    .sections.map(({ markdown }) => markdown)
    .join("\n\n");

test("a page loses what is around its text, and keeps its heading", () => {
  const html = `<title>Pay | Wiki</title><meta name="Author" content="Ledger team"><style>p {}</style>
    <header><a href="/">Home</a><h1>Pay<a href="#pay">¶</a></h1></header><nav>Menu</nav><aside>Related</aside>
    <p>See <a href="/pool">ERR_POOL_42</a> and <a href="https://example.com/">the&nbsp;graph</a>.<img src="a.png" alt=" A peak"></p>
    <p hidden>x</p><p style="display: none">x</p><form><label>Search</label></form><script>x()</script><!-- x -->
    <footer>Legal</footer>`;
  expect(readHtml(html)).toMatchObject({ title: "Pay", metadata: { author: "Ledger team" } });
  expect(markdownOf(html)).toBe("# Pay\n\nSee ERR_POOL_42 and [the graph](https://example.com/). A peak");
});

test.each([
  [
    "MkDocs",
    `<div>Site</div><main><div class="md-sidebar"><nav>Menu</nav></div><article><h1>Pay<a class="headerlink" href="#p">#</a></h1>
    <div class="language-sh highlight"><table class="highlighttable"><tr><td class="linenos"><pre>1</pre></td>
    <td><pre><span></span><code><a href="#l1"></a>ls\n  -l\n</code></pre></td></tr></table></div></article></main>`,
  ],
  [
    "Confluence",
    `<div id="main-header"><div id="breadcrumb-section"><ol id="breadcrumbs"><li>Ops</li></ol></div><h1 id="title-heading">Pay</h1></div>
    <div id="main-content"><div class="toc-macro">Contents</div>
    <pre class="syntaxhighlighter-pre" data-syntaxhighlighter-params="brush: sh; gutter: false">ls\n  -l</pre></div><div id="footer">Generated</div>`,
  ],
  [
    "GitHub",
    `<main><h1>Pay</h1><div id="wiki-body"><div class="highlight highlight-source-sh"><pre>ls\n  <span>-l</span></pre></div></div><div>Pages</div></main>`,
  ],
  ["Notion", `<article><header><h1>Pay</h1></header><pre><code class="language-Sh">ls<br>  -l</code></pre></article>`],
  ["a page in a form", `<form><h1>Pay</h1><pre lang="sh">ls\n  -l</pre><input value="x"></form>`],
])("%s keeps its code with the language", (_, html) => {
  expect(markdownOf(html)).toBe("# Pay\n\n```sh\nls\n  -l\n```");
});

test("Google Docs keeps its title, links and tables", () => {
  const html = `<p class="title"><span>Pay</span></p><h1><span>Codes</span></h1><table><tr><td><p>Code</p></td><td><p>Fix</p></td></tr>
    <tr><td><p>a|b</p></td><td><p>One</p><ul><li><a href="https://www.google.com/url?q=https://example.com/&amp;sa=D">two</a></li></ul></td></tr></table>`;
  expect(markdownOf(html)).toBe(
    "# Pay\n\n## Codes\n\n| Code | Fix |\n| - | - |\n| a\\|b | One [two](https://example.com/) |",
  );
});

test("a warning in the text, and every one of several articles, is kept", () => {
  const html = "<article><p>One.</p><aside>Drain first.</aside></article><article><ol><li>Two.</li></ol></article>";
  expect(markdownOf(html)).toBe("One.\n\nDrain first.\n\n1. Two.");
});

test("a declared charset is honoured, unless the page is UTF-8 after all", async () => {
  const html = '<html><meta http-equiv="Content-Type" content="text/html; charset=windows-1251"><p>Сервер</p>';
  for (const bytes of [iconv.encode(html, "windows-1251"), Buffer.from(html)]) {
    expect((await readDocument(bytes)).sections).toEqual([{ headings: [], markdown: "Сервер" }]);
  }
});

test("a page that scripts fill in, or that nests without end, says so", () => {
  expect(() => readHtml('<div id="root"></div><script src="app.js"></script>')).toThrow("print it to PDF");
  expect(() => readHtml(`${"<span>".repeat(20_000)}x`)).toThrow("nested too deeply");
});
