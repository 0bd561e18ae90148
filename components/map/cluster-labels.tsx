import clsx from "clsx";
import { boxOf, type Label } from "./place-labels";
import type { View } from "./view";

const ALIGNMENTS = { [-1]: "text-right", 0: "text-center", 1: "text-left" };

/** Lets a name too long for a line break between its words. */
const breakable = (text: string) => text.replace(/\w{22,}/g, (name) => name.replace(/(?<=[a-z])(?=[A-Z_])/g, "\u200b"));

export function ClusterLabels({ labels, view, activeId }: { labels: Label[]; view: View; activeId?: number }) {
  return labels.map((label) => {
    const { clusterId, text, side, width, height } = label;
    const { left, top } = boxOf(label, view);
    return (
      <p
        key={clusterId}
        data-cluster={clusterId}
        style={{ width, maxHeight: height, translate: `${Math.round(left)}px ${Math.round(top)}px` }}
        className={clsx(
          "absolute top-0 left-0 line-clamp-2 text-[11.5px] leading-[15px] font-medium wrap-anywhere text-ink/75 transition-opacity",
          ALIGNMENTS[side.across],
          activeId !== undefined && activeId !== clusterId && "opacity-50",
        )}
      >
        <span className="rounded-sm bg-canvas/85 box-decoration-clone px-0.5">{breakable(text)}</span>
      </p>
    );
  });
}
