import { z } from "zod";
import { AppError, isAppError } from "@/lib/errors";
import { fits, loose } from "@/lib/explore/check/coerce";
import { runQuery } from "@/lib/explore/run";
import type { SavedParameter, SavedTool } from "@/lib/explore/saved-tools/read";
import { type DataType, isNumber, typeName } from "@/lib/plan/types";
import { cappedLimit, defineOpenTool, type Tool } from "../define-tool";

const SPELLINGS: Partial<Record<DataType["kind"], string>> = {
  timestamp: "ISO 8601, or a span back from now such as 1h or 7d",
  date: "a day such as 2026-03-01",
  interval: "an interval such as 90 minutes or 7 days",
};

function schemaOf(type: DataType, allowed: SavedParameter["allowed_values"]): z.ZodType {
  if (type.kind === "array") return z.array(schemaOf(type.item, allowed));
  const values = allowed?.filter((value) => typeof value !== "object");
  if (values) return z.literal(values);
  if (type.kind === "embedding") return z.array(z.number());
  if (type.kind === "struct") return z.looseObject({});
  if (isNumber(type)) return type.kind === "integer" ? z.int() : z.number();
  if (type.kind === "boolean") return z.boolean();
  return z.string().refine((text) => fits(loose(text), type), `must be ${SPELLINGS[type.kind] ?? typeName(type)}`);
}

function argumentOf({ type, description, allowed_values, default_value }: SavedParameter): z.ZodType {
  const schema = schemaOf(type, allowed_values).describe(
    [description, SPELLINGS[type.kind]].filter(Boolean).join(": "),
  );
  return default_value === undefined
    ? schema
    : (default_value === null ? schema.nullable() : schema).default(default_value);
}

export function toolOfSaved({ name, description, query, parameters, resultLimit }: SavedTool): Tool {
  const own = Object.fromEntries(parameters.map((parameter) => [parameter.name, argumentOf(parameter)]));
  return defineOpenTool({
    name,
    description,
    input: { ...own, limit: cappedLimit(resultLimit, resultLimit) },
    run: (scope, { limit, ...params }, work) =>
      runQuery(scope, { ...query, params, limit }, { ...work, types: parameters }).catch((error: unknown) => {
        if (!isAppError(error) || error.status !== 428) throw error;
        // Its answers are cached, so this tool works once that job is done.
        const job = JSON.stringify({ ...query, params, max_rows: limit });
        throw new AppError(error.code, `${error.message} The arguments for that are ${job}`);
      }),
  });
}
