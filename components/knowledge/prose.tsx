import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import { MarkdownCode } from "@/components/ui/markdown-code";
import { remarkGitHubMarkup } from "./github-markup";

/** Parsing takes quadratic time on some texts, so a longer one is shown as it is written. */
const PARSED_CHARACTERS = 20_000;
/** Quotes or lists this deep overflow the stack. */
const TOO_DEEP = /^(?:[ \t]*(?:>|[-+*][ \t]|\d+[.)][ \t])){30}/m;
/** So do thousands of these, after seconds. One that is escaped or inside a name is no emphasis. */
const EMPHASIS = /(?<!\\)[*~]|(?<![\\a-z\d])_|(?<!\\)_(?![a-z\d])|\\\\[*~_]/gi;
const MOST_EMPHASES = 800;
const SAFE_ADDRESS = /^(?:https?:\/\/|mailto:)/i;

const isTooHard = (markdown: string) =>
  markdown.length > PARSED_CHARACTERS ||
  TOO_DEEP.test(markdown) ||
  (markdown.match(EMPHASIS)?.length ?? 0) > MOST_EMPHASES;

const components: Components = {
  // The page has its own.
  h1: "h2",
  a: ({ href = "", children }) =>
    SAFE_ADDRESS.test(href) ? (
      <a href={href} title={href} target="_blank" rel="noopener noreferrer" className="link">
        {children}
      </a>
    ) : (
      children
    ),
  // Loading it would tell its host who reads this, and when.
  img: ({ alt }) => <span className="text-muted">[Image{alt && `: ${alt}`}]</span>,
  input: ({ checked }) => <input type="checkbox" checked={checked} disabled aria-label={checked ? "Done" : "To do"} />,
  pre: MarkdownCode,
  table: ({ children }) => (
    <div role="group" aria-label="Table" tabIndex={0} className="overflow-x-auto">
      <table className="text-[13px] wrap-break-word [&_th]:font-semibold">{children}</table>
    </div>
  ),
};

const unlinked: Components = { ...components, a: ({ children }) => children };

interface Props {
  markdown: string;
  /** For a model's words: it can be led to put what it has read into an address. */
  withoutLinks?: boolean;
}

/** Markdown that a stranger may have written: HTML stays text, nothing is loaded, and only web and mail links are links. */
export function Prose({ markdown, withoutLinks }: Props) {
  if (isTooHard(markdown)) return <p className="leading-relaxed wrap-anywhere whitespace-pre-wrap">{markdown}</p>;
  return (
    <div className="min-w-0 markdown [&_:is(h5,h6)]:font-semibold [&_h2]:text-base">
      <Markdown remarkPlugins={[remarkGfm, remarkGitHubMarkup]} components={withoutLinks ? unlinked : components}>
        {markdown}
      </Markdown>
    </div>
  );
}
