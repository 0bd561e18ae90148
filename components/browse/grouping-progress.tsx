"use client";

import { LoaderCircle } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef } from "react";
import { useHealth } from "@/components/shell/health";
import { formatCount } from "@/lib/text";

/** Stands in for its children while jobs are at work, and reloads the page's data when they are done. */
export function GroupingProgress({ children }: { children: ReactNode }) {
  const health = useHealth();
  const pending = health?.embedding_fault ? 0 : (health?.pending_jobs ?? 0);
  const router = useRouter();
  const wasBusy = useRef(false);
  useEffect(() => {
    if (wasBusy.current && pending === 0) router.refresh();
    wasBusy.current = pending > 0;
  }, [pending, router]);

  if (pending === 0) return children;
  return (
    <span role="status" className="flex items-center gap-1.5 text-accent">
      <LoaderCircle className="size-3 animate-spin" /> Clustering, {formatCount(pending)} to do
    </span>
  );
}
