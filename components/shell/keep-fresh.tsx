"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

/** For a page that someone leaves open. */
export function KeepFresh({ seconds = 5 }: { seconds?: number }) {
  const router = useRouter();
  useEffect(() => {
    async function refresh() {
      // A refresh that fails would replace the page with the browser's own error.
      if (!document.hidden && (await fetch("/health").catch(() => undefined))?.ok) router.refresh();
    }
    const timer = setInterval(() => void refresh(), seconds * 1000);
    return () => clearInterval(timer);
  }, [router, seconds]);
  return null;
}
