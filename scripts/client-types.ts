// Writes client/api.ts from the schemas that the server checks each request with. A test holds it current.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { z } from "zod";
import { ENDPOINTS } from "@/lib/api/endpoints";
import type { JsonSchema } from "@/lib/api/openapi";
import { rowIdTextSchema } from "@/lib/db/client";
import { ERROR_CODES } from "@/lib/errors";
import { planArgument } from "@/lib/explore/query";
import { catalogSchema, checkedSchema, explanationSchema, resultSchema, runSchema } from "@/lib/plan/results";
import { valueSchema } from "@/lib/plan/types";
import { tableSchema } from "@/lib/tools/table";
import { root } from "./environment.mjs";

export const TYPES_FILE = join(root, "client/api.ts");

const ANSWERS = {
  Table: tableSchema,
  Result: resultSchema,
  Run: runSchema,
  Checked: checkedSchema,
  Explanation: explanationSchema,
  Catalog: catalogSchema,
};
// An id is text only because it is in the address.
const NAMED = Object.entries({ Json: valueSchema, Plan: planArgument, number: rowIdTextSchema, ...ANSWERS });
const FILE_ROUTES = ["/explore/export"];

const comment = (text?: string) => (text ? `\n/** ${text.replaceAll("*/", "*\\/").replace(/\s+/g, " ")} */\n` : "");

function objectOf({ properties = {}, required = [], additionalProperties }: JsonSchema, whole: JsonSchema): string {
  const fields = Object.entries(properties).map(([name, field]) => {
    const about = typeof field === "object" ? comment(field.description) : "";
    return `${about}${JSON.stringify(name)}${required.includes(name) ? "" : "?"}: ${typeOf(field, whole)}`;
  });
  if (additionalProperties) fields.push(`[key: string]: ${typeOf(additionalProperties, whole)}`);
  return fields.length > 0 ? `{${fields.join(";")}}` : "Record<string, never>";
}

/** Of as much of JSON Schema as zod writes. */
function typeOf(schema: JsonSchema | boolean, whole: JsonSchema): string {
  if (typeof schema === "boolean") return schema ? "unknown" : "never";
  const each = (schemas: (JsonSchema | boolean)[], between: string) =>
    [...new Set(schemas.map((one) => `(${typeOf(one, whole)})`))].join(between);
  if (typeof schema.typeName === "string") return schema.typeName;
  // Only a schema that holds itself is referred to, and each such has a name.
  if (schema.$ref) {
    const name = whole.$defs?.[schema.$ref.replace("#/$defs/", "")]?.typeName;
    if (typeof name === "string") return name;
    throw new Error("A schema that holds itself needs a place in NAMED, in scripts/client-types.ts.");
  }
  const values = "const" in schema ? [schema.const] : schema.enum;
  if (values) return values.map((value) => JSON.stringify(value)).join("|");
  const choices = Array.isArray(schema.type)
    ? schema.type.map((type) => ({ ...schema, type }))
    : (schema.anyOf ?? schema.oneOf);
  if (choices) return each(choices, "|");
  if (schema.allOf) return each(schema.allOf, "&");
  if (schema.prefixItems) return `[${schema.prefixItems.map((item) => typeOf(item, whole)).join()}]`;
  if (schema.type === "array") return `(${each([schema.items ?? true].flat(), "|")})[]`;
  if (schema.type === "object") return objectOf(schema, whole);
  return schema.type === "integer" ? "number" : String(schema.type ?? "unknown");
}

function typeOfSchema(schema: z.ZodType, io: "input" | "output", defining?: string): string {
  const described: JsonSchema = z.toJSONSchema(schema, {
    io,
    override({ zodSchema, jsonSchema }) {
      // By definition, since `describe` makes a copy that shares it.
      const name = NAMED.find(([, named]) => named._zod.def === zodSchema._zod.def)?.[0];
      if (name && name !== defining) jsonSchema.typeName = name;
    },
  });
  return typeOf(described, described);
}

export async function clientTypes(): Promise<string> {
  const routes = ENDPOINTS.map(
    ({ method, path, summary, description, input, output }) =>
      `${comment(description ?? summary)}"${method} ${path}": {
        input: ${typeOfSchema(input, "input")}; output: ${FILE_ROUTES.includes(path) ? "Blob" : typeOfSchema(output, "output")} }`,
  );
  const source = [
    `// Generated from the server's schemas by \`npm run client-types\`. Do not edit.
    import type { Json, Plan } from "@/lib/plan/plan";`,
    `export type ErrorCode = ${ERROR_CODES.map((code) => `"${code}"`).join("|")}`,
    ...Object.entries(ANSWERS).map(([name, schema]) => `export type ${name} = ${typeOfSchema(schema, "output", name)}`),
    `export interface Routes {${routes.join(";")}}`,
  ];
  return format(source.join("\n\n"), { ...(await resolveConfig(TYPES_FILE)), filepath: TYPES_FILE });
}

if (import.meta.main) writeFileSync(TYPES_FILE, await clientTypes());
