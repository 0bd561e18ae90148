"use client";

import { LoaderCircle } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect, useRef } from "react";
import { useHealth } from "@/components/shell/health";
import { formatCount } from "@/lib/text";

/** Shows while jobs are at work, and reloads the page's data when they are done. */
export function GroupingProgress() {
  const health = useHealth();
  const pending = health?.embedding_fault ? 0 : (health?.pending_jobs ?? 0);
  const router = useRouter();
  const wasBusy = useRef(false);
  useEffect(() => {
    if (wasBusy.current && pending === 0) router.refresh();
    wasBusy.current = pending > 0;
  }, [pending, router]);

  if (pending === 0) return null;
  return (
    <p role="status" className="flex items-center gap-2 border-b bg-accent-soft px-4 py-2 text-xs text-accent">
      <LoaderCircle className="size-3.5 animate-spin" /> Embedding and clustering, {formatCount(pending)} to do
    </p>
  );
}
