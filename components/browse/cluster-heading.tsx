"use client";

import { LoaderCircle, Pencil } from "lucide-react";
import { useRef, useState, useTransition } from "react";
import { IfAllowed } from "@/components/shell/rights";
import { Button } from "@/components/ui/button";
import type { FormState } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Pattern } from "@/components/ui/pattern";
import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";

export type Rename = (clusterId: number, name: string | null) => Promise<FormState>;

const UNREACHABLE = { error: "The server did not answer, so the name may not be saved. Try again." };

interface Props {
  clusterId: number;
  label: string;
  named: boolean;
  rename: Rename;
}

export function ClusterHeading({ clusterId, label, named, rename }: Props) {
  const [mode, setMode] = useState<"untouched" | "editing" | "edited">("untouched");
  const [error, setError] = useState<string>();
  const [saving, startSaving] = useTransition();
  const input = useRef<HTMLInputElement>(null);
  const offered = shorten(label, LIMITS.clusterNameCharacters);

  function close() {
    setMode("edited");
    setError(undefined);
  }

  function save(name: string | null) {
    // Saving an automatic label unchanged would freeze it.
    if (name === offered) return close();
    startSaving(async () => {
      const result = await rename(clusterId, name).catch(() => UNREACHABLE);
      startSaving(() => (result.error ? setError(result.error) : close()));
    });
  }

  if (mode !== "editing") {
    return (
      <div className="flex items-start justify-between gap-2">
        <h2 className="line-clamp-3 text-base leading-snug font-semibold wrap-anywhere">
          {named ? label : <Pattern text={label} />}
        </h2>
        <IfAllowed to="write">
          <Button
            variant="quiet"
            aria-label="Rename the cluster"
            title="Rename the cluster"
            autoFocus={mode === "edited"}
            onClick={() => setMode("editing")}
            className="-my-0.75 -mr-2"
          >
            <Pencil />
          </Button>
        </IfAllowed>
      </div>
    );
  }

  return (
    <form
      className="flex flex-wrap items-center gap-2"
      onKeyDown={({ key, nativeEvent }) => key === "Escape" && !nativeEvent.isComposing && close()}
      onSubmit={(event) => {
        event.preventDefault();
        save(input.current?.value.trim() || null);
      }}
    >
      <input
        ref={input}
        autoFocus
        aria-label="Name of the cluster"
        placeholder="Leave empty for the automatic label"
        defaultValue={offered}
        maxLength={LIMITS.clusterNameCharacters}
        readOnly={saving}
        onFocus={({ target }) => target.select()}
        className="h-9 w-full rounded-md border border-line-strong bg-surface px-2.5 text-base font-semibold placeholder:font-normal placeholder:text-muted"
      />
      <Button type="submit" disabled={saving}>
        {saving && <LoaderCircle className="animate-spin" />}
        Save{" "}
        <kbd aria-hidden className="font-sans text-[11px] text-muted">
          Enter
        </kbd>
      </Button>
      <Button variant="quiet" onClick={close}>
        Cancel{" "}
        <kbd aria-hidden className="font-sans text-[11px]">
          Esc
        </kbd>
      </Button>
      {named && (
        <Button variant="quiet" disabled={saving} onClick={() => save(null)} className="ml-auto">
          Use the automatic label
        </Button>
      )}
      {error && !saving && <Notice tone="error">{error}</Notice>}
    </form>
  );
}
