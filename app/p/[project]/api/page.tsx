import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { ApiOperation } from "@/components/api/api-operation";
import { CodeBlock } from "@/components/ui/code-block";
import { Document } from "@/components/ui/document";
import { openApiDocument } from "@/lib/api/openapi";
import { runtime } from "@/lib/runtime/current";

export const metadata = { title: "API" };

export default async function ApiPage({ params }: ProjectPageProps) {
  await requireProject((await params).project);
  return (
    <Document
      title="API"
      lead={
        <>
          Every route is under <code>/api/v1</code>. To read, send a token from Settings with the scope{" "}
          <code>read</code>; to send events, one with <code>ingest</code>. A failure is{" "}
          <code>{'{"error": {"code", "message"}}'}</code>. This page shows{" "}
          <a href="/api/v1/openapi.json" className="link">
            openapi.json
          </a>
          .
        </>
      }
    >
      <CodeBlock
        what="example request"
        code={`curl -H "Authorization: Bearer $SENTRYLENS_TOKEN" ${runtime().settings.publicUrl}/api/v1/clusters`}
      />
      <div className="divide-y overflow-hidden rounded-lg border bg-surface">
        {Object.entries(openApiDocument().paths).flatMap(([path, operations]) =>
          Object.entries(operations).map(([method, operation]) => (
            <ApiOperation key={operation.operationId} method={method} path={path} operation={operation} />
          )),
        )}
      </div>
    </Document>
  );
}
