import { useEffect, useEffectEvent, useState } from "react";

const EVENTS = ["dragenter", "dragover", "dragleave", "drop"] as const;

/** Takes files that are dropped anywhere in the window. Answers whether some are being held over it. */
export function useFileDrop(onDrop: (files: FileList) => void): boolean {
  // Moving from one element to the next enters that before it leaves this, so a flag would flicker.
  const [depth, setDepth] = useState(0);
  const handle = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "dragenter") setDepth((now) => now + 1);
    if (event.type === "dragleave") setDepth((now) => Math.max(now - 1, 0));
    if (event.type !== "drop") return;
    setDepth(0);
    onDrop(event.dataTransfer.files);
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of EVENTS) window.addEventListener(type, (event) => handle(event), { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return depth > 0;
}
