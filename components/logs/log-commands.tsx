import Link from "next/link";
import { CodeBlock } from "@/components/ui/code-block";
import { links } from "@/lib/links";

export function LogCommands({ slug, publicUrl }: { slug: string; publicUrl: string }) {
  return (
    <div className="grid grid-cols-1 gap-2 text-[13px] text-muted">
      <p>Import a file, and keep following it:</p>
      <CodeBlock what="follow command" code={`npx sentrylens import app.log --follow --project ${slug}`} />
      <p className="mt-2">
        Or post lines from anywhere, with a token from{" "}
        <Link href={links.settings(slug)} prefetch={false} className="link">
          Settings
        </Link>{" "}
        that has the scope <code>ingest</code>:
      </p>
      <CodeBlock
        what="logs command"
        code={`curl '${publicUrl}/api/v1/logs?file=app.log' \\\n  -H "Authorization: Bearer $SENTRYLENS_TOKEN" --data-binary @app.log`}
      />
    </div>
  );
}
