import clsx from "clsx";
import { Tag } from "lucide-react";
import Link from "next/link";
import { links } from "@/lib/links";
import type { Volume } from "@/lib/queries/volume";

/** About how much of the chart's width a label takes, and an icon alone. */
const SHARES = { label: 0.14, icon: 0.025 };

/** The latest first, each with as much as still has room: a label, an icon, or only its line. */
function placed({ releases, range, bars }: Volume) {
  const taken: [number, number][] = [];
  return releases.map(({ version, at }) => {
    const place = (+at - +range.since) / (bars.length * range.barMs);
    const isLeftward = place > 1 - SHARES.label;
    const stretchOf = (share: number): [number, number] =>
      isLeftward ? [place - share, place] : [place, place + share];
    const shown = (["label", "icon"] as const).find((each) => {
      const [start, end] = stretchOf(SHARES[each]);
      return taken.every(([from, to]) => end <= from || start >= to);
    });
    if (shown) taken.push(stretchOf(SHARES[shown]));
    return { version, place, isLeftward, shown };
  });
}

export function ReleaseMarkers({ volume, slug }: { volume: Volume; slug: string }) {
  return placed(volume).map(({ version, place, isLeftward, shown }) => (
    <div
      key={version}
      className={clsx(
        "pointer-events-none absolute bottom-5 border-dashed border-accent",
        isLeftward ? "left-0 border-r" : "right-0 border-l",
        shown ? "top-0" : "top-5",
      )}
      // It reaches to the chart's edge, which then bounds the label.
      style={isLeftward ? { right: `${(1 - place) * 100}%` } : { left: `${place * 100}%` }}
    >
      {shown && (
        <Link
          href={links.releases(slug, { version })}
          prefetch={false}
          title={version}
          aria-label={`Release ${version}`}
          className={clsx(
            "pointer-events-auto absolute flex h-4.5 max-w-full items-center gap-1 px-1 font-medium text-accent hover:underline",
            isLeftward && "right-0",
          )}
        >
          <Tag className="size-3 shrink-0" />
          {shown === "label" && <span className="max-w-28 truncate max-md:hidden">{version}</span>}
        </Link>
      )}
    </div>
  ));
}
