import { useState } from "react";
import { Field } from "@/components/ui/field";
import { SelectField } from "@/components/ui/select";
import { snakeCase } from "@/lib/tabular/names";
import { useExplore } from "../context";
import type { Typed } from "./form-dialog";

const MODES = {
  table: [
    ["append", "Append the rows to it"],
    ["overwrite", "Overwrite it"],
  ],
  view: [["overwrite", "Overwrite it"]],
  tool: [["overwrite", "Overwrite it"]],
} as const;

export const targetOf = (typed: Typed) => ({
  name: typed("name"),
  mode: typed("mode") || "create",
  description: typed("description") || undefined,
});

/** A name and a description. Where the name is taken, the user must say what becomes of its holder. */
export function NameFields({
  kind,
  initial = "",
  description,
}: {
  kind: keyof typeof MODES;
  initial?: string;
  description?: string;
}) {
  const { catalog, tools } = useExplore();
  const [typed, setTyped] = useState(initial);
  const name = snakeCase(typed);
  const isTaken = (kind === "tool" ? tools : catalog.tables.filter((each) => each.kind === kind)).some(
    (each) => each.name === name,
  );
  return (
    <>
      <Field
        label="Name"
        name="name"
        required
        autoComplete="off"
        value={typed}
        hint={name && name !== typed ? `It becomes ${name}.` : undefined}
        onChange={({ target }) => setTyped(target.value)}
      />
      {isTaken && (
        <SelectField
          key={name}
          label={`There is a ${kind} of this name`}
          name="mode"
          required
          options={[["", "Choose"], ...MODES[kind]]}
        />
      )}
      <Field
        label="Description"
        name="description"
        required={kind === "tool"}
        autoComplete="off"
        defaultValue={description}
        hint={
          kind === "tool"
            ? "For a model: what it gives, and when to use it."
            : "Optional. For people and agents who query it."
        }
      />
    </>
  );
}
