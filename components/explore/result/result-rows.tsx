import clsx from "clsx";
import { useEffect, useRef, useState } from "react";
import { PageCommand } from "@/components/shell/commands";
import type { Result } from "@/lib/plan/results";
import { useExplore } from "../context";
import { ResultGrid } from "./result-grid";
import { RowDetail } from "./row-detail";

/** The rows, and beside them the one that is open. */
export function ResultRows({ result }: { result: Result }) {
  const { slug } = useExplore();
  const [open, setOpen] = useState<number>();
  const holder = useRef<HTMLDivElement>(null);
  const last = useRef<number>(undefined);
  useEffect(() => {
    last.current = open ?? last.current;
    holder.current?.querySelector<HTMLElement>(`[data-row="${last.current}"]`)?.focus();
  }, [open]);
  const move = (by: number) =>
    setOpen(Math.max(0, Math.min(result.rows.length - 1, open === undefined ? (last.current ?? 0) : open + by)));
  const close = () => setOpen(undefined);
  return (
    <div ref={holder} className="flex min-h-0 flex-1">
      <PageCommand name="Next row" shortcut="j" run={() => move(1)} repeats />
      <PageCommand name="Previous row" shortcut="k" run={() => move(-1)} repeats />
      <ResultGrid
        table={result}
        slug={slug}
        open={open}
        onOpen={setOpen}
        className={clsx("flex-1", open !== undefined && "max-md:hidden")}
      />
      {open !== undefined && <RowDetail result={result} index={open} close={close} />}
    </div>
  );
}
