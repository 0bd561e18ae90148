import type { Root } from "hast";
import { fromHtml } from "hast-util-from-html";
import { select } from "hast-util-select";
import { toMdast } from "hast-util-to-mdast";
import { toText } from "hast-util-to-text";
import { gfmToMarkdown } from "mdast-util-gfm";
import { defaultHandlers, type Options, toMarkdown } from "mdast-util-to-markdown";
import { AppError } from "@/lib/errors";
import type { Reading } from "../document";
import { markdownSections, titleOf } from "../markdown";
import { contentOf } from "./content";
import { mend } from "./mend";

const STYLE: Options = {
  bullet: "-",
  extensions: [gfmToMarkdown({ tablePipeAlign: false })],
  handlers: {
    // Within a word, an underscore means nothing, and ERR_POOL_42 has to be found as it is written.
    text: (...args: Parameters<typeof defaultHandlers.text>) =>
      defaultHandlers.text(...args).replace(/(?<=[\p{L}\p{N}])\\_(?=[\p{L}\p{N}])/gu, "_"),
  },
};

function metadataOf(page: Root): Record<string, string> {
  const contentOf = (name: string) => String(select(`meta[name=${name} i]`, page)?.properties.content ?? "");
  return { author: contentOf("author"), description: contentOf("description") };
}

function convert(html: string): Reading {
  const page = fromHtml(html.replace(/&nbsp;|&#160;/g, " ").replace(/&shy;|\u00AD/g, ""));
  const content = contentOf(page);
  mend(content);
  const sections = markdownSections(toMarkdown(toMdast({ type: "root", children: content.children }), STYLE));
  if (sections.length === 0) {
    const advice = "If scripts fill it in, open it in a browser, print it to PDF, and add that.";
    throw new AppError("invalid_input", `The page has no text. ${advice}`);
  }
  // <title> tends to carry the name of the site as well.
  const title = select("head > title", page);
  const heading = select("h1", content) && titleOf(sections);
  return { title: heading ?? (title && toText(title)) ?? titleOf(sections), metadata: metadataOf(page), sections };
}

export function readHtml(html: string): Reading {
  try {
    return convert(html);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new AppError("invalid_input", "The page is nested too deeply to read. Print it to PDF, and add that.", {
      cause,
    });
  }
}
