"use client";

import { useMemo } from "react";
import { type Bounds, radiusOf } from "@/lib/clustering/map/spots";
import type { MapIssue } from "@/lib/pipeline/map";
import { MapSurface } from "./map-surface";
import { useSize } from "./use-size";

interface Props {
  slug: string;
  issues: MapIssue[];
  bounds: Bounds;
  /** Says which issues are left out, if any are. */
  omissions: string;
}

/** The map fills the grid's first cell, and can be drawn only once the browser has said how large that is. */
export function IssueMap({ slug, issues, bounds, omissions }: Props) {
  const [size, measure] = useSize();
  // A layout is wider than it is tall, so on an upright screen it is turned.
  const upright = size !== undefined && size.height > size.width;
  const picture = useMemo(() => {
    const { left, right, top, bottom } = bounds;
    return {
      dots: issues.map((issue) => ({
        ...issue,
        radius: radiusOf(issue.count),
        ...(upright && { x: issue.y, y: issue.x }),
      })),
      bounds: upright ? { left: top, right: bottom, top: left, bottom: right } : bounds,
    };
  }, [issues, bounds, upright]);

  return (
    <div className="grid min-h-0 flex-1 grid-cols-1 grid-rows-[minmax(0,5fr)_auto_minmax(0,2fr)] lg:grid-cols-[minmax(0,1fr)_21rem] lg:grid-rows-[minmax(0,1fr)_auto]">
      <div ref={measure} className="col-start-1 row-start-1" />
      {size && size.width * size.height > 0 && (
        <MapSurface slug={slug} {...picture} size={size} omissions={omissions} />
      )}
    </div>
  );
}
