"use client";

import clsx from "clsx";
import { PanelLeft } from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { PageCommand } from "@/components/shell/commands";
import { IfAllowed } from "@/components/shell/rights";
import { Button } from "@/components/ui/button";
import { ChooseFiles } from "@/components/upload/drop-area";
import { CatalogPane } from "./catalog/catalog-pane";
import { CheckLine } from "./check-line";
import { Editor, type EditorHandle } from "./editor/editor";
import { ExportMenu } from "./keep/export-menu";
import { SaveMenu } from "./keep/save-menu";
import { TableDrop } from "./keep/table-drop";
import { Plan, Profile } from "./lookups";
import { Output } from "./output";
import { Parameters } from "./parameters";
import { QuestionBox } from "./question-box";
import { Toolbar } from "./toolbar";
import { type Opening, useWorkbench } from "./use-workbench";

export function Workbench() {
  const editor = useRef<EditorHandle>(null);
  const bench = useWorkbench(() => editor.current?.focus());
  const { sql, texts, view, setView, check, runner, run, plan } = bench;
  const { state } = runner;
  const done = state?.is === "done" ? state : undefined;
  // A narrow screen has room for the catalog or the query.
  const [showsCatalog, showCatalog] = useState(false);
  const [receipt, setReceipt] = useState<string>();

  function open(opening: Opening) {
    showCatalog(false);
    bench.open(opening);
    if (!opening.andThen) editor.current?.focus();
  }
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const isElsewhere =
      event.target instanceof Element && event.target.closest("dialog, form, aside[aria-label=Agent]");
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || isElsewhere) return;
    event.preventDefault();
    if (!event.repeat) (event.shiftKey ? plan : run)();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);

  const header = (
    <div className="flex flex-wrap items-center gap-x-2 border-b px-4 py-2">
      <h1 className="mr-auto leading-8 font-semibold">Explore</h1>
      <p
        role="status"
        aria-label="Saved"
        className="min-w-0 text-xs wrap-anywhere text-muted max-sm:order-last max-sm:w-full max-sm:not-empty:pt-1.5 sm:ml-2 sm:flex-1"
      >
        {receipt}
      </p>
      <Button
        aria-pressed={showsCatalog}
        className="aria-pressed:bg-accent-soft aria-pressed:text-accent lg:hidden"
        onClick={() => showCatalog(!showsCatalog)}
      >
        <PanelLeft /> Catalog
      </Button>
      <ChooseFiles>Load a file</ChooseFiles>
    </div>
  );
  return (
    <TableDrop header={header} open={open}>
      <PageCommand name="Edit the query" shortcut="e" run={() => editor.current?.focus()} />
      <div className="flex min-h-0 flex-1">
        <CatalogPane
          className={clsx(!showsCatalog && "max-lg:hidden")}
          sql={sql}
          open={open}
          onRemoved={setReceipt}
          insert={(text) => {
            showCatalog(false);
            editor.current?.insert(text);
          }}
          profile={(table) => {
            showCatalog(false);
            setView({ of: "profile", table });
          }}
        />
        <div className={clsx("relative flex min-w-0 flex-1 flex-col overflow-y-auto", showsCatalog && "max-lg:hidden")}>
          <QuestionBox sql={sql} onDraft={(sql) => open({ sql, savedAs: bench.savedAs })} />
          <Editor ref={editor} sql={sql} onChange={bench.setSql} mistake={check.checked?.mistake} />
          <CheckLine checked={check.checked} error={check.error} fix={() => editor.current?.fix()} />
          <Parameters parameters={check.parameters} texts={texts} onChange={bench.setTexts} onEnter={run} />
          <Toolbar
            state={state}
            isStale={done !== undefined && !bench.isTyped(done.asked)}
            tab={view.of === "profile" ? undefined : view.of}
            choose={(tab) => (tab === "plan" ? plan() : setView({ of: tab }))}
            run={run}
            cancel={runner.cancel}
          >
            <IfAllowed to="write">
              <SaveMenu
                sql={sql}
                texts={texts}
                checked={check.checked}
                savedAs={bench.savedAs}
                done={done}
                start={runner.start}
                onSaved={setReceipt}
              />
            </IfAllowed>
            <ExportMenu done={done} start={runner.start} />
          </Toolbar>
          <section aria-label="Output" className="flex min-h-72 flex-1 flex-col">
            {view.of === "plan" ? (
              <Plan query={view.query} isStale={!bench.isTyped(view.query)} again={plan} />
            ) : view.of === "profile" ? (
              <Profile table={view.table} />
            ) : (
              <Output runner={runner} tab={view.of} />
            )}
          </section>
        </div>
      </div>
    </TableDrop>
  );
}
