import { select } from "d3-selection";
import { zoom, type ZoomBehavior, zoomIdentity, type ZoomTransform } from "d3-zoom";
import { useEffect, useMemo, useRef, useState } from "react";
import type { Size, View } from "./view";

/** Pixels for a unit of the layout. Here even neighbours have room for a label each. */
const LARGEST_SCALE = 80;
const STEP = 1.6;
const PAN_PIXELS = 80;
/** A hand that moves less than this many pixels meant to click. */
const CLICK_DISTANCE = 5;

/** So that coming back from an issue finds the map as it was left. */
const lastZoom = new Map<string, ZoomTransform>();

const zoomed = (whole: View, { k, x, y }: ZoomTransform): View => ({
  scale: whole.scale * k,
  x: whole.x * k + x,
  y: whole.y * k + y,
});

/**
 * Wheel, pinch and drag on the element that is given `surface`. `view` follows the hand, and `restingView` changes
 * only when it stops, for what would flicker or cost too much in between.
 */
export function useZoom(slug: string, whole: View, { width, height }: Size) {
  const surface = useRef<HTMLDivElement>(null);
  const [transform, setTransform] = useState(lastZoom.get(slug) ?? zoomIdentity);
  const [resting, setResting] = useState(transform);
  const most = LARGEST_SCALE / whole.scale;
  const behaviour = useMemo(
    () =>
      zoom<HTMLDivElement, unknown>()
        .scaleExtent([1, most])
        // A quarter of a screen beyond each edge, so that any dot can be brought clear of it.
        .translateExtent([
          [-width / 4, -height / 4],
          [width * 1.25, height * 1.25],
        ])
        .clickDistance(CLICK_DISTANCE)
        .on("zoom", (event: { transform: ZoomTransform }) => setTransform(event.transform))
        .on("end", (event: { transform: ZoomTransform }) => {
          lastZoom.set(slug, event.transform);
          setResting(event.transform);
        }),
    [slug, most, width, height],
  );

  useEffect(() => {
    if (!surface.current) return;
    const selection = select(surface.current).call(behaviour);
    behaviour.transform(selection, lastZoom.get(slug) ?? zoomIdentity);
    return () => void selection.on(".zoom", null);
  }, [behaviour, slug]);

  function move(how: (selection: Parameters<ZoomBehavior<HTMLDivElement, unknown>["transform"]>[0]) => void) {
    if (surface.current) how(select(surface.current));
  }

  return {
    surface,
    view: zoomed(whole, transform),
    restingView: useMemo(() => zoomed(whole, resting), [whole, resting]),
    moving: transform !== resting,
    controls: {
      canZoomIn: transform.k < most,
      canZoomOut: transform.k > 1,
      zoomIn: () => move((selection) => behaviour.scaleBy(selection, STEP)),
      zoomOut: () => move((selection) => behaviour.scaleBy(selection, 1 / STEP)),
      reset: () => move((selection) => behaviour.transform(selection, zoomIdentity)),
      pan: (across: number, down: number) =>
        move((selection) =>
          behaviour.translateBy(selection, (-across * PAN_PIXELS) / transform.k, (-down * PAN_PIXELS) / transform.k),
        ),
    },
  };
}

export type Controls = ReturnType<typeof useZoom>["controls"];
