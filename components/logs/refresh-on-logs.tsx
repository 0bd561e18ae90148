"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { useHealth } from "@/components/shell/health";

/** Reloads the page's data when the first logs arrive. */
export function RefreshOnLogs() {
  const arrived = Boolean(useHealth()?.logs_loaded);
  const router = useRouter();
  useEffect(() => {
    if (arrived) router.refresh();
  }, [arrived, router]);
  return null;
}
