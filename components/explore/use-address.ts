import { useSearchParams } from "next/navigation";
import { useEffect, useEffectEvent, useRef } from "react";
import { links } from "@/lib/links";
import { addressOf, type Opened, openedAt } from "./address";

/** Safari refuses more than a few changes of address a second. */
const PAUSE_MS = 300;

const here = () => location.pathname + location.search + location.hash;

/**
 * Keeps the address in step with the page, and the page with the address when a link or Back changes that.
 * Answers with the way to go on to another query, which leaves the present one in the browser's history.
 */
export function useAddress(slug: string, opened: Opened, onArrival: (opened: Opened) => void) {
  const address = addressOf(slug, opened);
  const known = useRef<string>(undefined);
  const searchParams = useSearchParams();

  const read = useEffectEvent(() => {
    if (location.pathname !== links.explore(slug) || here() === known.current || location.hash === "#page") return;
    known.current = here();
    onArrival(openedAt(location));
  });
  useEffect(() => {
    const listener = () => read();
    listener();
    // The router does not tell of a change in the fragment alone.
    addEventListener("popstate", listener);
    return () => removeEventListener("popstate", listener);
  }, [searchParams]);

  useEffect(() => {
    const timer = setTimeout(() => {
      // It would call off the way to another page.
      if (here() === address || document.querySelector("main[aria-busy=true]")) return;
      history.replaceState(null, "", (known.current = address));
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [address]);

  return (next: Opened) => {
    history.replaceState(null, "", address);
    history.pushState(null, "", (known.current = addressOf(slug, next)));
  };
}
