import { BookOpen } from "lucide-react";
import { IfAllowed } from "@/components/shell/rights";
import { CodeBlock } from "@/components/ui/code-block";
import { EmptyState } from "@/components/ui/empty-state";
import { ChooseFiles } from "@/components/upload/drop-area";

export function NoDocuments({ slug }: { slug: string }) {
  return (
    <div className="m-auto grid w-full max-w-2xl grid-cols-1 gap-2 p-4">
      <div className="mb-4 rounded-lg border border-dashed border-line-strong">
        <EmptyState
          icon={BookOpen}
          title="No documents yet"
          action={<ChooseFiles variant="primary">Choose files</ChooseFiles>}
        >
          Runbooks, postmortems and call transcripts show up beside the issues that they match, and the agent cites
          them.{" "}
          <IfAllowed to="write">
            Drop Markdown, HTML, PDF, text, JSON, SRT or WebVTT files anywhere on this page.
          </IfAllowed>
        </EmptyState>
      </div>
      <IfAllowed to="write">
        <p className="text-[13px] text-muted">
          Or add a whole folder. Run it again, and what has changed gets a new version:
        </p>
        <CodeBlock what="add command" code={`npx sentrylens docs add runbooks/ --project ${slug}`} />
      </IfAllowed>
    </div>
  );
}
