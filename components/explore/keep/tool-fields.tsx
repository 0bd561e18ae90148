import { Field } from "@/components/ui/field";
import { LIMITS } from "@/lib/limits";
import { cellText } from "@/lib/plan/text";
import type { Value } from "@/lib/plan/types";
import type { ListedTool } from "../context";
import { type Parameter, textOf, type Texts, valueOfText } from "../parameter-values";
import type { Typed } from "./form-dialog";
import { NameFields, targetOf } from "./name-fields";

/** With commas between them, or as a JSON array where a value has a comma of its own. */
function allowedIn(text: string, type: string): Value | undefined {
  if (text.startsWith("[")) return valueOfText(text, "array");
  const itemType = /^array<(.*)>$/.exec(type)?.[1] ?? type;
  const values = text.split(",").flatMap((each) => valueOfText(each.trim(), itemType) ?? []);
  return values.length > 0 ? values : undefined;
}

const listed = (values: Value[] = []) =>
  values.some((value) => /,|^\[|^\s|\s$|^$/.test(cellText(value)))
    ? JSON.stringify(values)
    : values.map(cellText).join(", ");

const defaultIn = (text: string, type: string) =>
  text === "" ? undefined : text === "null" ? null : valueOfText(text, type);

export function toolOf(typed: Typed, parameters: Parameter[]) {
  const { mode, ...target } = targetOf(typed);
  const params = parameters.map(({ name, type }) => ({
    name,
    description: typed(`${name} description`),
    allowed_values: allowedIn(typed(`${name} allowed`), type),
    default_value: defaultIn(typed(`${name} default`), type),
  }));
  return { ...target, params, result_limit: Number(typed("limit")), replace: mode === "overwrite" };
}

export function ToolFields({
  parameters,
  texts,
  saved,
}: {
  parameters: Parameter[];
  texts: Texts;
  saved?: ListedTool;
}) {
  return (
    <>
      <NameFields kind="tool" initial={saved?.name} description={saved?.description} />
      {parameters.map(({ name, type }) => {
        const known = saved?.parameters.find((each) => each.name === name);
        const usual = !known
          ? textOf(texts, name)
          : known.default_value === null
            ? "null"
            : cellText(known.default_value);
        return (
          <fieldset key={name} className="grid min-w-0 gap-2 rounded-lg border px-3 pt-1 pb-3 sm:grid-cols-3">
            <legend className="px-1 text-xs">
              <code className="font-semibold">:{name}</code> <span className="text-muted">{type}</span>
            </legend>
            <Field
              label="What it means"
              name={`${name} description`}
              autoComplete="off"
              defaultValue={known?.description}
            />
            <Field
              label="Allowed values"
              name={`${name} allowed`}
              autoComplete="off"
              placeholder="Any, or a, b, c"
              defaultValue={listed(known?.allowed_values)}
            />
            <Field
              label="Default"
              name={`${name} default`}
              autoComplete="off"
              placeholder="None: it is required"
              defaultValue={usual}
            />
          </fieldset>
        );
      })}
      <div className="w-48">
        <Field
          label="Most rows for a call"
          name="limit"
          type="number"
          required
          min={1}
          max={LIMITS.pageSize}
          defaultValue={saved?.resultLimit ?? 100}
        />
      </div>
    </>
  );
}
