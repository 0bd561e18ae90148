import { Save } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import type { Checked } from "@/lib/plan/results";
import { cellText } from "@/lib/plan/text";
import { plural } from "@/lib/text";
import { callTool } from "../api";
import { useExplore } from "../context";
import type { Texts } from "../parameter-values";
import type { Asked, Done } from "../use-run";
import { ActionMenu } from "./action-menu";
import { FormDialog, type Typed } from "./form-dialog";
import { NameFields, targetOf } from "./name-fields";
import { ToolFields, toolOf } from "./tool-fields";
import { needsWholeRun, sourceOf, WholeRunDialog } from "./whole-result";

interface Props {
  sql: string;
  texts: Texts;
  checked?: Checked;
  /** The name of the view or the tool that was opened. */
  savedAs?: string;
  done?: Done;
  start: (asked: Asked) => void;
  onSaved: (receipt: string) => void;
}

export function SaveMenu({ sql, texts, checked, savedAs, done, start, onSaved }: Props) {
  const { slug, catalog, tools } = useExplore();
  const router = useRouter();
  const [dialog, setDialog] = useState<"table" | "view" | "tool" | "whole run">();
  const close = () => setDialog(undefined);
  const parameters = checked?.parameters ?? [];
  const view = catalog.tables.find(({ name, kind }) => name === savedAs && kind === "view");
  const tool = tools.find(({ name }) => name === savedAs);

  async function save(kind: string, input: object, receiptOf: (name: string, added: number) => string) {
    const { rows, note = "" } = await callTool(slug, `save_${kind}`, input);
    onSaved(`${receiptOf(cellText(rows[0]?.table ?? rows[0]?.name), Number(rows[0]?.added))} ${note}`.trim());
    router.refresh();
    close();
  }
  const saveTable = (done: Done, typed: Typed) =>
    save(
      "table",
      { ...targetOf(typed), ...sourceOf(done) },
      (name, added) => `Saved ${plural(added, "row")} to the table ${name}.`,
    ).catch((error: unknown) => (needsWholeRun(error) ? setDialog("whole run") : Promise.reject(error)));

  const unfit = !sql.trim()
    ? "Write a query first"
    : checked?.mistake
      ? "Mend the query first"
      : !checked && "The query is being checked";
  const actions = [
    {
      name: "Save as table",
      about: "The result’s rows, kept as they are",
      obstacle: !done && "Run the query first",
      run: () => setDialog("table"),
    },
    {
      name: "Save as view",
      about: "The query, as a table that is always current",
      obstacle: unfit || (parameters.length > 0 && "A view cannot have parameters"),
      run: () => setDialog("view"),
    },
    { name: "Save as tool", about: "The query, for chat, MCP and REST", obstacle: unfit, run: () => setDialog("tool") },
  ];
  return (
    <>
      <ActionMenu label="Save" icon={<Save />} actions={actions} />
      {dialog === "table" && done && (
        <FormDialog
          title="Save as table"
          lead="It gets every row of the query that last ran. Everyone in the project can query it."
          verb="Save"
          submit={(typed) => saveTable(done, typed)}
          close={close}
        >
          <NameFields kind="table" />
        </FormDialog>
      )}
      {dialog === "whole run" && done && <WholeRunDialog done={done} start={start} close={close} />}
      {dialog === "view" && (
        <FormDialog
          title="Save as view"
          lead="The query runs again whenever the view is read."
          verb="Save"
          submit={(typed) => save("view", { ...targetOf(typed), sql }, (name) => `Saved the view ${name}.`)}
          close={close}
        >
          <NameFields kind="view" initial={view?.name} description={view?.description} />
        </FormDialog>
      )}
      {dialog === "tool" && (
        <FormDialog
          title="Save as tool"
          lead="It appears at once in chat, MCP and REST. Write :name in the query for what its caller chooses."
          verb="Save"
          submit={(typed) => save("tool", { ...toolOf(typed, parameters), sql }, (name) => `Saved the tool ${name}.`)}
          close={close}
        >
          <ToolFields parameters={parameters} texts={texts} saved={tool} />
        </FormDialog>
      )}
    </>
  );
}
