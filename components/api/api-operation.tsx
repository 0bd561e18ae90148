import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import type { Operation } from "@/lib/api/openapi";
import { SchemaFields } from "./schema-fields";

function Part({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section>
      <h2 className="mb-2 caption">{title}</h2>
      {children}
    </section>
  );
}

export function ApiOperation({ method, path, operation }: { method: string; path: string; operation: Operation }) {
  const { summary, description, parameters, requestBody, responses } = operation;
  const { 200: success, ...failures } = responses;
  const parameterFields = {
    properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  };
  const body = requestBody?.content["application/json"]?.schema;
  return (
    <details className="group text-[13px]">
      <summary className="flex flex-wrap items-center gap-x-3 px-4 py-2.5 hover:bg-sunken">
        <code className="w-10 shrink-0 text-xs font-semibold text-accent uppercase">{method}</code>
        <code className="min-w-0 flex-1 truncate font-medium">{path}</code>
        <span className="text-muted max-sm:order-last max-sm:w-full max-sm:pl-12">{summary}</span>
        <ChevronRight className="size-3.5 shrink-0 text-muted group-open:rotate-90" />
      </summary>
      <div className="grid gap-5 border-t bg-canvas p-4 sm:pl-16">
        {description && (
          <p className="leading-relaxed">
            {description.split("`").map((part, index) => (index % 2 === 0 ? part : <code key={index}>{part}</code>))}
          </p>
        )}
        {parameters.length > 0 && (
          <Part title="Parameters">
            <SchemaFields schema={parameterFields} isInput />
          </Part>
        )}
        {requestBody && (
          <Part title="Body">{body ? <SchemaFields schema={body} isInput /> : <p className="text-muted">Text</p>}</Part>
        )}
        <Part title="Answer">
          <SchemaFields schema={success.content["application/json"]?.schema ?? {}} />
        </Part>
        <Part title="Failures">
          {Object.entries<{ description: string }>(failures).map(([status, failure]) => (
            <p key={status} className="py-0.5 text-muted">
              <code className="mr-2 text-xs font-medium text-ink">{status}</code>
              {failure.description}
            </p>
          ))}
        </Part>
      </div>
    </details>
  );
}
