import Link from "next/link";
import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import { MarkdownCode } from "@/components/ui/markdown-code";
import { type Citable, remarkCitations } from "./citations";

const components: Components = {
  a: ({ href = "", children }) => (
    <Link href={href} prefetch={false} className="link">
      {children}
    </Link>
  ),
  pre: MarkdownCode,
};

export function AnswerText({ text, slug, citable }: { text: string; slug: string; citable: Citable }) {
  return (
    <div className="markdown">
      <Markdown remarkPlugins={[remarkGfm, [remarkCitations, { slug, citable }]]} components={components}>
        {text}
      </Markdown>
    </div>
  );
}
