import type { JsonSchema } from "@/lib/api/openapi";

type Part = JsonSchema | boolean | undefined;

const objectOf = (part: Part | Part[]): JsonSchema => (typeof part === "object" && !Array.isArray(part) ? part : {});

function typeOf(part: Part): string {
  const schema = objectOf(part);
  const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (values) return values.map((value) => JSON.stringify(value)).join(" | ");
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(" | ");
  return schema.type === "array"
    ? `${typeOf(objectOf(schema.items))}[]`
    : [schema.format ?? schema.type ?? "any"].flat().join(" | ");
}

export function SchemaFields({ schema, isInput }: { schema: JsonSchema; isInput?: boolean }) {
  return (
    <ul className="grid gap-1.5">
      {Object.entries(schema.properties ?? {}).map(([name, part]) => {
        const field = objectOf(part);
        const inner = field.items ? objectOf(field.items) : field;
        return (
          <li key={name}>
            <div className="flex flex-wrap items-baseline gap-x-2">
              <code className="text-xs font-medium">{name}</code>
              <code className="text-xs text-muted">
                {typeOf(field)}
                {isInput && field.default !== undefined && ` = ${JSON.stringify(field.default)}`}
              </code>
              {isInput && schema.required?.includes(name) && <span className="text-xs text-accent">required</span>}
              {field.description && <span className="text-muted">{field.description}</span>}
            </div>
            {inner.properties && (
              <div className="mt-1.5 ml-1 border-l pl-3">
                <SchemaFields schema={inner} />
              </div>
            )}
          </li>
        );
      })}
    </ul>
  );
}
