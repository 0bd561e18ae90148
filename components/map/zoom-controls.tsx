import { Maximize, Minus, Plus } from "lucide-react";
import { useKey } from "@/components/shell/use-key";
import { Button } from "@/components/ui/button";
import type { Controls } from "./use-zoom";

export function ZoomControls({ canZoomIn, canZoomOut, zoomIn, zoomOut, reset }: Controls) {
  useKey("+", zoomIn);
  useKey("=", zoomIn);
  useKey("-", zoomOut);
  useKey("0", reset);

  const buttons = [
    { name: "Zoom out", key: "-", icon: Minus, onClick: zoomOut, possible: canZoomOut },
    { name: "Zoom in", key: "+", icon: Plus, onClick: zoomIn, possible: canZoomIn },
    { name: "Show the whole map", key: "0", icon: Maximize, onClick: reset, possible: true },
  ];
  return (
    <div role="group" aria-label="Zoom" className="-mr-2 ml-auto flex">
      {buttons.map(({ name, key, icon: Icon, onClick, possible }) => (
        <Button
          key={name}
          variant="quiet"
          aria-label={name}
          aria-keyshortcuts={key}
          title={`${name} (${key})`}
          // A disabled button would drop the focus.
          aria-disabled={!possible}
          onClick={onClick}
          className="aria-disabled:opacity-40"
        >
          <Icon />
        </Button>
      ))}
    </div>
  );
}
