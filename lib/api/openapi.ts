import { z } from "zod";
import { VERSION } from "@/lib/version";
import type { Endpoint } from "./endpoint";
import { ENDPOINTS } from "./endpoints";
import { failureSchema } from "./respond";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

function jsonSchemaOf(schema: z.ZodType, io: "input" | "output"): JsonSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, {
    io,
    // zod bounds every integer by what JavaScript can hold, which tells a reader nothing.
    override({ jsonSchema }) {
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  return rest;
}

type Content = Record<string, { schema: JsonSchema }>;

const json = (schema: JsonSchema): Content => ({ "application/json": { schema } });

const TEXT: Content = { "text/plain": { schema: { type: "string" } } };

function failuresOf({ access, method, input, failures }: Endpoint) {
  return {
    ...(Object.keys(input.shape).length > 0 && { 400: "The input is wrong" }),
    401: access === "signature" ? "The address or the signature is wrong" : "The token is missing or unknown",
    ...(access !== "open" && access !== "signature" && { 403: `The token lacks the scope "${access}"` }),
    ...(method !== "GET" && { 413: "The body is too large" }),
    ...failures,
  };
}

function securityOf({ access }: Endpoint): Record<string, string[]>[] {
  if (access === "signature") return [{ signature: [] }];
  return access === "open" ? [{}, { token: [] }] : [{ token: [access] }];
}

function operationOf(endpoint: Endpoint) {
  const { method, path, summary, description, textBody } = endpoint;
  const input = jsonSchemaOf(endpoint.input, "input");
  const inPath = (name: string) => path.includes(`{${name}}`);
  const fields = Object.entries(input.properties ?? {});
  const body: JsonSchema = {
    ...input,
    properties: Object.fromEntries(fields.filter(([name]) => !inPath(name))),
    required: input.required?.filter((name) => !inPath(name)),
  };
  const failures = Object.entries(failuresOf(endpoint)).map(
    ([status, reason]) =>
      [status, { description: reason, content: json({ $ref: "#/components/schemas/Failure" }) }] as const,
  );
  return {
    operationId: `${method}${path}`.toLowerCase().replace(/\W+/g, "_").replace(/_$/, ""),
    summary,
    description,
    security: securityOf(endpoint),
    parameters: fields
      .filter(([name]) => method === "GET" || textBody || inPath(name))
      .map(([name, schema]) => ({ name, in: inPath(name) ? "path" : "query", required: inPath(name), schema })),
    requestBody: method !== "GET" ? { required: true, content: textBody ? TEXT : json(body) } : undefined,
    responses: {
      200: {
        description: "Success",
        content: endpoint.output instanceof z.ZodString ? TEXT : json(jsonSchemaOf(endpoint.output, "output")),
      },
      ...Object.fromEntries(failures),
    },
  };
}

export type Operation = ReturnType<typeof operationOf>;

/** Made from the very schemas that validate each request. */
export function openApiDocument() {
  const paths = [...Map.groupBy(ENDPOINTS, ({ path }) => path)].map(
    ([path, endpoints]) =>
      [
        path,
        Object.fromEntries(endpoints.map((endpoint) => [endpoint.method.toLowerCase(), operationOf(endpoint)])),
      ] as const,
  );
  return {
    openapi: "3.1.0",
    info: { title: "SentryLens", version: VERSION, license: { name: "MIT", identifier: "MIT" } },
    servers: [{ url: "/api/v1" }],
    paths: Object.fromEntries(paths),
    components: {
      schemas: { Failure: jsonSchemaOf(failureSchema, "output") },
      securitySchemes: {
        token: { type: "http", scheme: "bearer" },
        signature: {
          type: "apiKey",
          in: "header",
          name: "Sentry-Hook-Signature",
          description: "The hex HMAC-SHA256 of the body",
        },
      },
    },
  };
}
