import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { Prose } from "./prose";

const render = (markdown: string) => renderToStaticMarkup(<Prose markdown={markdown} />);

test.each([
  "![x](https://img.example/x.png)",
  "![x][i]\n\n[i]: https://img.example",
  '<img src="x.png"><a href="/x">x</a><script>x()</script>',
  "[x](javascript:x()) [x](data:text/html,x) [x](//img.example) [x](/sign-in) [x](../other.md)",
])("%j makes no link and loads nothing", (markdown) => {
  expect(render(markdown)).not.toMatch(/<(?:a|img|link|script)\b/);
});

test("shows HTML and an image's alt text as text, and links to the web without a referrer", () => {
  const html = render("<b>bold</b> ![A graph](x.png) [status](https://status.example)");
  expect(html).toContain("&lt;b&gt;bold");
  expect(html).toContain("[Image: A graph]");
  expect(html).toMatch(/<a href="https:\/\/status.example"[^>]* rel="noopener noreferrer"/);
});

test("has tables, and code that can be copied", () => {
  expect(render("|a|\n|-|\n|1|\n\n```sh\nls\n```")).toMatch(/<table.*Copy code/s);
});

test.each([">", "- ", "1. "])("survives %j nested thousands deep", (mark) => {
  expect(render(`${mark.repeat(5000)}deep`)).toContain("deep");
});

test.each([400, 3000])("survives emphasis nested %i deep", (depth) => {
  expect(render(`${"*a ".repeat(depth)}deep ${"a* ".repeat(depth)}`)).toContain("deep");
});

test("reads GitHub's alerts, folds and breaks", () => {
  const html = render("> [!WARNING]\n> Ask first.\n\n<details><summary>More</summary>\n\nOne<br>two\n\n</details>");
  expect(html).toMatch(/<strong>WARNING:<\/strong>\sAsk first.*More.*One<br\/>/s);
  expect(html).not.toMatch(/details|summary/);
});
