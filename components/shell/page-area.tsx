"use client";

import { type ReactNode, startTransition, useEffect, useOptimistic } from "react";
import { NAVIGATION_EVENT } from "@/lib/links";

/**
 * Every page's loading state: the last page stays, faded, under a moving bar. A skeleton would hold even a quick page
 * back, since React shows a fallback for at least 300 ms.
 */
export function PageArea({ children }: { children: ReactNode }) {
  const [isLoading, showLoading] = useOptimistic(false);
  useEffect(() => {
    const listener = () => startTransition(() => showLoading(true));
    addEventListener(NAVIGATION_EVENT, listener);
    return () => removeEventListener(NAVIGATION_EVENT, listener);
  }, [showLoading]);
  return (
    <>
      <div className="relative z-30">
        {isLoading && (
          <div role="progressbar" aria-label="Loading" className="absolute h-0.5 w-0 animate-load bg-accent" />
        )}
      </div>
      <main
        id="page"
        aria-busy={isLoading}
        className="flex min-h-0 flex-1 aria-busy:opacity-60 aria-busy:transition-opacity aria-busy:delay-300"
      >
        {children}
      </main>
    </>
  );
}
