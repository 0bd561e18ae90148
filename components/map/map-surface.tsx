import clsx from "clsx";
import { useRouter } from "next/navigation";
import { type MouseEvent, useMemo, useRef, useState } from "react";
import { useKey } from "@/components/shell/use-key";
import type { Bounds } from "@/lib/clustering/map/spots";
import { links } from "@/lib/links";
import { ClusterLabels } from "./cluster-labels";
import { ClusterShapes } from "./cluster-shapes";
import { type Dot, Dots } from "./dots";
import { IssueCard } from "./issue-card";
import { IssuesInView } from "./issues-in-view";
import { Legend } from "./legend";
import { placeLabels } from "./place-labels";
import { useZoom } from "./use-zoom";
import { type Circle, dotAt, fitted, girthAt, isWithin, onScreen, type Size } from "./view";
import { ZoomControls } from "./zoom-controls";

const ARROWS: Record<string, [across: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface Props {
  slug: string;
  dots: Dot[];
  bounds: Bounds;
  size: Size;
  omissions: string;
}

export function MapSurface({ slug, dots, bounds, size, omissions }: Props) {
  const router = useRouter();
  const whole = useMemo(() => fitted(bounds, size), [bounds, size]);
  const { surface, view, restingView, moving, controls } = useZoom(slug, whole, size);
  const labels = useMemo(() => placeLabels(dots, restingView, size), [dots, restingView, size]);
  const inView = useMemo(
    () => dots.filter((dot) => isWithin(onScreen(dot, restingView), size)),
    [dots, restingView, size],
  );

  const [activeId, setActiveId] = useState<number>();
  const active = moving ? undefined : inView.find(({ id }) => id === activeId);
  const cluster = useMemo(() => dots.filter(({ clusterId }) => clusterId === active?.clusterId), [dots, active]);
  const touched = useRef(false);
  useKey("Escape", () => setActiveId(undefined));

  function dotUnder({ clientX, clientY, currentTarget }: MouseEvent) {
    const { left, top } = currentTarget.getBoundingClientRect();
    return dotAt({ x: clientX - left, y: clientY - top }, dots, view);
  }

  function open(event: MouseEvent) {
    const dot = dotUnder(event);
    // A finger cannot hover, so its first tap does that.
    if (!dot || (touched.current && dot.id !== activeId)) return setActiveId(dot?.id);
    const href = links.browse(slug, { issue: dot.id });
    if (event.metaKey || event.ctrlKey) window.open(href);
    else router.push(href);
  }

  const transform = `translate(${view.x} ${view.y}) scale(${view.scale})`;
  return (
    <>
      <div className="relative col-start-1 row-start-1">
        <div
          ref={surface}
          role="img"
          aria-label="Map of issues by meaning. Plus and minus zoom, the arrow keys pan, and the issues in view are listed next."
          tabIndex={0}
          onPointerDown={({ pointerType }) => (touched.current = pointerType === "touch")}
          onPointerMove={(event) => event.pointerType !== "touch" && setActiveId(dotUnder(event)?.id)}
          onPointerLeave={({ pointerType }) => pointerType !== "touch" && setActiveId(undefined)}
          onClick={open}
          onKeyDown={({ key }) => ARROWS[key] && controls.pan(...ARROWS[key])}
          className={clsx(
            "absolute inset-0 touch-none overflow-hidden -outline-offset-2 select-none",
            active ? "cursor-pointer" : "cursor-grab active:cursor-grabbing",
          )}
        >
          <svg className={clsx("absolute size-full transition-opacity duration-300", active && "opacity-40")}>
            <g transform={transform}>
              <ClusterShapes dots={dots} girth={girthAt(view)} />
              <Dots dots={dots} girth={girthAt(view)} />
            </g>
          </svg>
          {active && (
            <svg data-highlight className="absolute size-full">
              <g transform={transform}>
                <Dots dots={cluster} girth={girthAt(view)} />
              </g>
              <Ring {...onScreen(active, view)} />
            </svg>
          )}
          <ClusterLabels labels={labels} view={view} activeId={active?.clusterId} />
        </div>
        {active && <IssueCard issue={active} clusterSize={cluster.length} at={onScreen(active, view)} within={size} />}
      </div>
      <footer className="flex flex-wrap items-center gap-x-5 border-t bg-surface px-4 py-1 text-xs text-muted">
        <Legend />
        <p className="empty:hidden max-sm:order-last max-sm:w-full max-sm:pb-1 sm:flex-1">{omissions}</p>
        <ZoomControls {...controls} />
      </footer>
      <IssuesInView slug={slug} issues={inView} onPoint={setActiveId} />
    </>
  );
}

function Ring({ x, y, radius }: Circle) {
  return <circle cx={x} cy={y} r={radius + 3.5} strokeWidth={2} className="fill-none stroke-accent" />;
}
