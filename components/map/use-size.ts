import { useCallback, useState } from "react";
import type { Size } from "./view";

/** An element's size once it is known, and the ref that measures it. */
export function useSize() {
  const [size, setSize] = useState<Size>();
  const measure = useCallback((element: HTMLElement | null) => {
    if (!element) return;
    const observer = new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [size, measure] as const;
}
