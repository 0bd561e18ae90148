import { Merge, SlidersHorizontal } from "lucide-react";
import { IfAllowed } from "@/components/shell/rights";
import { FingerprintFacts } from "@/components/browse/fingerprint-facts";
import { ButtonLink } from "@/components/ui/button";
import { isFullyCustom } from "@/lib/grouping/fingerprint";
import { links } from "@/lib/links";
import type { Explanation } from "@/lib/queries/explain-event";
import { formatCount, plural } from "@/lib/text";
import { JudgedFrames } from "./judged-frames";
import { SimilarityJoin } from "./similarity-join";

type Props = Explanation & { slug: string; errorId: string; issue: { id: number; count: number } };

/** Why an event is in its issue. */
export function EventExplanation({ fingerprint, rule, exceptions, similarity, slug, errorId, issue }: Props) {
  const { parts, version, count, reason } = fingerprint;
  return (
    <div className="grid grid-cols-1 gap-4">
      <p className="text-[13px] leading-5 wrap-anywhere">
        {count < issue.count
          ? `This fingerprint has ${formatCount(count)} of the ${plural(issue.count, "event")} of issue ${issue.id}.`
          : `Every event of issue ${issue.id} has this fingerprint.`}{" "}
        {reason}
      </p>
      <FingerprintFacts parts={parts} version={version} setBy={rule ? `the rule “${rule}”` : "the event itself"} />
      {!isFullyCustom(parts) && <JudgedFrames exceptions={exceptions} />}
      {similarity && <SimilarityJoin {...similarity} slug={slug} />}
      <div className="flex flex-wrap gap-2">
        <ButtonLink href={links.issueGrouping(slug, issue.id)}>
          <Merge /> Merge or split
        </ButtonLink>
        <IfAllowed to="admin">
          <ButtonLink href={links.rules(slug, { sample: errorId })}>
            <SlidersHorizontal /> Write a grouping rule
          </ButtonLink>
        </IfAllowed>
      </div>
    </div>
  );
}
