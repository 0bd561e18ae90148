import { useMutation } from "@tanstack/react-query";
import { Download, LoaderCircle } from "lucide-react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { TABLE_FORMATS, type TableFormat } from "@/lib/tabular/table";
import { request } from "../api";
import { useExplore } from "../context";
import type { Asked, Done } from "../use-run";
import { ActionMenu } from "./action-menu";
import { needsWholeRun, sourceOf, WholeRunDialog } from "./whole-result";

const FORMATS = {
  csv: ["CSV", "Every row, for a spreadsheet"],
  json: ["JSON", "Every row, with its types"],
  parquet: ["Parquet", "The same, for tools such as DuckDB"],
} as const;
/** A browser reads the file some time after the click. */
const KEEP_MS = 60_000;

export function ExportMenu({ done, start }: { done?: Done; start: (asked: Asked) => void }) {
  const { slug } = useExplore();
  const { mutate, isPending, error, reset } = useMutation({
    networkMode: "always",
    async mutationFn({ done, format }: { done: Done; format: TableFormat }) {
      const file = await (await request(slug, "explore/export", { ...sourceOf(done), format })).blob();
      const href = URL.createObjectURL(file);
      Object.assign(document.createElement("a"), { href, download: `result.${format}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
    },
  });
  const actions = TABLE_FORMATS.map((format) => ({
    name: `Export as ${FORMATS[format][0]}`,
    about: FORMATS[format][1],
    obstacle: !done && "Run the query first",
    run: () => done && mutate({ done, format }),
  }));
  return (
    <>
      <ActionMenu
        label="Export"
        icon={isPending ? <LoaderCircle className="animate-spin" /> : <Download />}
        actions={actions}
      />
      {error &&
        (done && needsWholeRun(error) ? (
          <WholeRunDialog done={done} start={start} close={reset} />
        ) : (
          <Dialog title="Not exported" close={reset}>
            <div className="grid grid-cols-1 justify-items-end gap-3 p-4">
              <Notice tone="error">Not exported. {error.message}</Notice>
              <Button onClick={reset}>Close</Button>
            </div>
          </Dialog>
        ))}
    </>
  );
}
