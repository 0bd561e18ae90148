import clsx from "clsx";
import { Tag } from "lucide-react";
import Link from "next/link";
import { links } from "@/lib/links";
import type { Volume } from "@/lib/queries/volume";

/** A label takes about this much of the chart's width. */
const LABEL_SHARE = 0.14;

/** A line for each release. The latest are named, as far as there is room. */
export function ReleaseMarkers({ volume: { releases, range, bars }, slug }: { volume: Volume; slug: string }) {
  const placed = releases.map(({ version, at }) => ({
    version,
    place: (+at - +range.since) / (bars.length * range.barMs),
  }));
  return placed.map(({ version, place }, index) => {
    const isLeftward = place > 1 - LABEL_SHARE;
    const later = placed[index - 1]?.place ?? Infinity;
    const hasRoom = later - place > (later > 1 - LABEL_SHARE ? 2 : 1) * LABEL_SHARE;
    return (
      <div
        key={version}
        className="pointer-events-none absolute top-0 bottom-5 border-l border-dashed border-accent"
        style={{ left: `${place * 100}%` }}
      >
        <Link
          href={links.releases(slug, { version })}
          prefetch={false}
          title={version}
          aria-label={`Release ${version}`}
          className={clsx(
            "pointer-events-auto absolute flex h-4.5 items-center gap-1 px-1 font-medium text-accent hover:underline",
            isLeftward && "right-0",
          )}
        >
          <Tag className="size-3 shrink-0" />
          {hasRoom && <span className="max-w-32 truncate max-sm:hidden">{version}</span>}
        </Link>
      </div>
    );
  });
}
