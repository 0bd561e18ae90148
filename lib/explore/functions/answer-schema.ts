// The part of JSON Schema in which semantic_extract is told what to find.
import { z } from "zod";
import { isRecord } from "@/lib/formats/fields";
import { arrayOf, type DataType, plain, structOf } from "@/lib/plan/types";

const KINDS = ["string", "integer", "number", "boolean", "array", "object"] as const;
const bound = z.number().optional();
const count = z.int().min(0).optional();

export interface Shape {
  type: (typeof KINDS)[number];
  description?: string;
  /** These two are only told to the model. */
  format?: string;
  pattern?: string;
  enum?: (string | number)[];
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
  items?: Shape;
  properties?: Record<string, Shape>;
}

/** Every field may be null anyway, however a generator spells that. An enum shows its own type. */
function plainly(given: unknown): unknown {
  if (typeof given === "string") return { type: given };
  if (!isRecord(given)) return given;
  const { anyOf, $schema: _, required, additionalProperties, title, ...own } = given;
  const options = Array.isArray(anyOf) ? anyOf.filter((each) => !isRecord(each) || each.type !== "null") : [];
  if (options.length > 1) return given;
  if (isRecord(options[0])) return plainly({ ...options[0], ...own });
  const values: unknown[] | undefined = Array.isArray(own.enum) ? own.enum.filter((each) => each !== null) : undefined;
  const types = [own.type ?? (values ? typeof values[0] : own.properties && "object")]
    .flat()
    .filter((each) => each !== "null");
  return { ...own, type: types.length === 1 ? types[0] : types, ...(values && { enum: values }) };
}

export const shapeSchema: z.ZodType<Shape> = z.preprocess(
  plainly,
  z
    .strictObject({
      type: z.enum(KINDS),
      ...{ description: z.string().optional(), format: z.string().optional(), pattern: z.string().optional() },
      enum: z
        .array(z.union([z.string(), z.number()]))
        .min(1)
        .optional(),
      ...{ minimum: bound, maximum: bound, exclusiveMinimum: bound, exclusiveMaximum: bound },
      ...{ minLength: count, maxLength: count, minItems: count, maxItems: count },
      items: z.lazy(() => shapeSchema).optional(),
      properties: z
        .record(
          z.string().min(1),
          z.lazy(() => shapeSchema),
        )
        .optional(),
    })
    .refine(({ type, items }) => type !== "array" || items, "an array needs items")
    .refine(
      ({ type, properties = {} }) => type !== "object" || Object.keys(properties).length > 0,
      "an object needs properties",
    )
    .refine(
      ({ type, enum: values = [] }) => values.every((each) => typeof each === (type === "integer" ? "number" : type)),
      "an enum's values must be of its type",
    )
    .refine(({ minimum = -Infinity, maximum = Infinity }) => minimum <= maximum, "the minimum is above the maximum"),
);

const mapFields = <Result>(properties: Shape["properties"] = {}, change: (shape: Shape) => Result) =>
  Object.fromEntries(Object.entries(properties).map(([name, shape]) => [name, change(shape)]));

export function typeOfShape({ type, items, properties }: Shape): DataType {
  if (items && type === "array") return arrayOf(typeOfShape(items));
  if (type === "array" || type === "object") return structOf(mapFields(properties, typeOfShape));
  return plain(type === "number" ? "double" : type);
}

/** What an answer is checked against. A field is null where the input does not say. */
export function validatorOf(shape: Shape): z.ZodType {
  const { type, enum: values, items, properties, ...bounds } = shape;
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, minLength, maxLength, minItems, maxItems } = bounds;
  const checks = <Check>(...pairs: [number | undefined, (bound: number) => Check][]) =>
    pairs.flatMap(([bound, check]) => (bound === undefined ? [] : [check(bound)]));
  if (values) return z.literal(values);
  if (type === "boolean") return z.boolean();
  if (type === "string")
    return z.string().check(...checks<z.core.$ZodCheck<string>>([minLength, z.minLength], [maxLength, z.maxLength]));
  if (items && type === "array")
    return z
      .array(validatorOf(items))
      .check(...checks<z.core.$ZodCheck<unknown[]>>([minItems, z.minLength], [maxItems, z.maxLength]));
  if (type === "array" || type === "object")
    return z.object(mapFields(properties, (field) => validatorOf(field).nullable()));
  return (type === "integer" ? z.int() : z.number()).check(
    ...checks<z.core.$ZodCheck<number>>(
      [minimum, z.gte],
      [maximum, z.lte],
      [exclusiveMinimum, z.gt],
      [exclusiveMaximum, z.lt],
    ),
  );
}
