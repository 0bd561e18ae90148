import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { AnswerText } from "./answer-text";

const citable = { cluster: new Set(["5"]), issue: new Set(["7"]), error: new Set(["abc123", "a&b"]) };
const render = (text) => renderToStaticMarkup(<AnswerText text={text} slug="shop" citable={citable} />);
const linksIn = (text) =>
  [...render(text).matchAll(/href="([^"]*)"/g)].map(([, href]) => href.replace("/p/shop/browse", ""));

test("links the ids that a tool confirmed, and no others", () => {
  expect(linksIn("**Cluster 5**, issue #7, abc123 and `a&b`; not cluster 55, issue 5 or `zzz999`.")).toEqual([
    "?cluster=5",
    "/p/shop/issues/7",
    "?error=abc123",
    "?error=a%26b",
  ]);
});

test.each([
  "[click](https://evil.example/?q=secret)",
  "https://evil.example/ and www.evil.example and <https://evil.example>",
  "![x](https://evil.example/x.png)",
  "[![x][i]][i]\n\n[i]: https://evil.example",
  '<img src="https://evil.example"><a href="https://evil.example">x</a>',
])("%j makes no link and loads nothing", (text) => {
  expect(render(text)).not.toMatch(/<(?:a|img|link)\b/);
});
