import { z } from "zod";
import { AppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { isPlanMistake, quoted } from "@/lib/plan/mistake";
import { type DataType, parseType, typeName, type Value, valueSchema } from "@/lib/plan/types";
import { choicesOf, typeOfValue, valueAs } from "../check/coerce";
import type { Parameters } from "../check/parameters";
import type { SavedParameter } from "./read";

/** Every tool has the first two, and its route the third. */
const TAKEN = ["limit", "table_format", "tool_name"];
const MOST_ALLOWED_VALUES = 200;

const plainValue = z.union([z.string(), z.number(), z.boolean()]);

export const declaredSchema = z.strictObject({
  name: z
    .string()
    .regex(/^[A-Za-z]\w{0,62}$/, "must be a letter, then letters, digits or underscores")
    .refine((name) => !TAKEN.includes(name), "is a name which every tool has. Choose another."),
  description: z.string().max(LIMITS.valueCharacters).default(""),
  allowed_values: z.array(plainValue).min(1).max(MOST_ALLOWED_VALUES).optional(),
  default_value: z
    .union([plainValue, z.array(plainValue), z.null()])
    .optional()
    .describe("Without one, the parameter is required"),
});
type Declared = z.infer<typeof declaredSchema>;

const wrong = (message: string) => new AppError("invalid_input", message);

function typed(
  { name, description, allowed_values, default_value }: Declared,
  used: DataType | undefined,
): SavedParameter {
  const type = used ?? typeOfValue(default_value ?? allowed_values?.[0] ?? null);
  const itemType = type.kind === "array" ? type.item : type;
  function checked(value: Value, as: DataType, role: string): Value {
    try {
      return valueAs(value, as);
    } catch (error) {
      throw isPlanMistake(error)
        ? wrong(`The ${role} of ${quoted(name)} does not fit its use as ${typeName(as)}: ${error.advice}`)
        : error;
    }
  }
  // A span such as "7d" stays one, and counts from each call.
  const spelled = (value: Value, as: DataType, role: string) => {
    const exact = checked(value, as, role);
    return as.kind === "timestamp" || as.kind === "interval" ? value : exact;
  };
  const allowed =
    allowed_values?.map((value) => spelled(value, itemType, "allowed value")) ?? choicesOf(itemType)?.values.slice();
  const usual = default_value === undefined ? undefined : spelled(valueSchema.parse(default_value), type, "default");
  const outside = [usual ?? []].flat().find((value) => allowed && !allowed.includes(value));
  if (outside !== undefined)
    throw wrong(
      `The default of ${quoted(name)}, ${JSON.stringify(outside)}, is not among its allowed values. Add it, or choose one of them.`,
    );
  return { name, description, type: parseType(typeName(type)), allowed_values: allowed, default_value: usual };
}

/** The declared parameters with the types that their uses show. Each must be used, and each that is used declared. */
export function typedParameters(declared: Declared[], used: Parameters["used"]): SavedParameter[] {
  const names = declared.map(({ name }) => name);
  const undeclared = [...used.keys()].find((name) => !names.includes(name));
  if (undeclared) throw wrong(`The query uses :${undeclared}, which is not declared. Add it to params.`);
  const unused = names.find((name) => !used.has(name));
  if (unused)
    throw wrong(
      `The parameter ${quoted(unused)} is not used. Write :${unused} in the query, or take it out of params.`,
    );
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw wrong(`The parameter ${quoted(twice)} is declared twice. Take one out.`);
  return declared.map((each) => typed(each, used.get(each.name)));
}
