"use client";

import { TriangleAlert } from "lucide-react";
import { useHealth } from "./health";

export function StatusBanner() {
  const fault = useHealth()?.embedding_fault;
  if (!fault) return null;
  return (
    <div role="status" className="flex gap-2 border-b bg-warn-soft px-4 py-2 text-[13px] text-warn">
      <TriangleAlert className="mt-0.5 size-3.5 shrink-0" />
      <p className="min-w-0 wrap-anywhere">
        <strong className="font-semibold">Search is by keyword, and new issues are not clustered.</strong> {fault}
      </p>
    </div>
  );
}
