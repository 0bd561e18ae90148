import { createContext, type ReactNode, use, useState } from "react";
import { Field } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { SelectField } from "@/components/ui/select";
import { DropArea } from "@/components/upload/drop-area";
import { postFile } from "@/components/upload/post-file";
import { type Loaded, loadedSchema } from "@/lib/explore/tables/loaded-schema";
import { LIMITS, pastLimit } from "@/lib/limits";
import { withQuery } from "@/lib/links";
import { snakeCase } from "@/lib/tabular/names";
import { plural } from "@/lib/text";
import { useExplore } from "../context";
import { firstRowsOf } from "../identifier";
import type { Opening } from "../use-workbench";
import { FormDialog, type Typed } from "./form-dialog";
import { NameFields, targetOf } from "./name-fields";

const EXTENSIONS = [".csv", ".tsv", ".txt", ".json", ".jsonl", ".ndjson", ".parquet"];

/** What a file may not say of itself, by the name of its option. */
const READINGS = {
  dates: ["01/02/2026 has", ["day_first", "the day first"], ["month_first", "the month first"]],
  decimal: ["The decimal mark is", ["point", "a point"], ["comma", "a comma"]],
  delimiter: [
    "Between cells is",
    ["comma", "a comma"],
    ["semicolon", "a semicolon"],
    ["tab", "a tab"],
    ["pipe", "a pipe"],
  ],
} as const;
const OPTIONS = ["schema", "timezone", "header", ...Object.keys(READINGS)];

interface Waiting {
  file: File;
  onProgress: (share: number) => void;
  resolve: (receipt: Loaded) => void;
  reject: (reason: Error) => void;
}

/** A receipt outlasts the render that made it, so its link looks up what to call. */
const OpenContext = createContext<(opening: Opening) => void>(() => {});

function QueryLink({ name }: { name: string }) {
  const open = use(OpenContext);
  return (
    <button type="button" className="link" onClick={() => open({ sql: firstRowsOf(name), andThen: "run" })}>
      {name}
    </button>
  );
}

/** The page's frame. Each file that is dropped or chosen waits until the user has named its table. */
export function TableDrop({
  open,
  ...frame
}: {
  open: (opening: Opening) => void;
  header: ReactNode;
  children: ReactNode;
}) {
  const { slug } = useExplore();
  const [waiting, setWaiting] = useState<Waiting & { key: number }>();

  async function send(file: File, onProgress: Waiting["onProgress"]) {
    if (file.size > LIMITS.tableFileBytes) throw pastLimit("tableFileBytes");
    const { name, added, notes } = await new Promise<Loaded>((resolve, reject) =>
      setWaiting({ file, onProgress, resolve, reject, key: performance.now() }),
    ).finally(() => setWaiting(undefined));
    return (
      <>
        Loaded {plural(added, "row")} into <QueryLink name={name} />.
        {notes.length > 0 && <span className="text-warn"> {notes.join(" ")}</span>}
      </>
    );
  }
  async function load({ file, onProgress, resolve }: Waiting, typed: Typed) {
    const options = Object.fromEntries(OPTIONS.map((name) => [name, typed(name) || undefined]));
    const url = withQuery("/api/v1/explore/tables", { project: slug, ...targetOf(typed), ...options });
    resolve(await postFile(url, file, loadedSchema, onProgress));
  }
  return (
    <OpenContext value={open}>
      <DropArea needs="write" send={send} accept={EXTENSIONS} prompt="Drop to load as a table" {...frame} />
      {waiting && (
        <FormDialog
          key={waiting.key}
          title={`Load ${waiting.file.name}`}
          lead="CSV, JSON or Parquet becomes a table that everyone in the project can query."
          verb="Load"
          submit={(typed) => load(waiting, typed)}
          close={() => waiting.reject(new Error("Cancelled."))}
        >
          <NameFields kind="table" initial={snakeCase(waiting.file.name.replace(/\.\w+$/, ""))} />
          <Fold summary="How to read it, if it is read wrongly">
            <Field
              label="Types"
              name="schema"
              autoComplete="off"
              placeholder="zip: string, paid: timestamp"
              hint="Of some columns or all. The others are inferred."
            />
            <div className="grid gap-3 sm:grid-cols-3">
              {Object.entries(READINGS).map(([name, [label, ...options]]) => (
                <SelectField key={name} name={name} label={label} options={[["", "as found"], ...options]} />
              ))}
              <Field label="Time zone" name="timezone" placeholder="UTC" />
              <Field label="Line of the header" name="header" type="number" min={0} placeholder="0 for none" />
            </div>
          </Fold>
        </FormDialog>
      )}
    </OpenContext>
  );
}
