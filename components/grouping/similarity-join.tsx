import Link from "next/link";
import type { Verdict } from "@/lib/grouping/similarity/evidence";
import { links } from "@/lib/links";
import type { Comparison } from "@/lib/queries/compare-fingerprints";
import { Score } from "./score";
import { SideBySide } from "./side-by-side";

export type Join = Comparison & { verdict: Verdict };

/** A fingerprint beside the earlier one that it joined. */
export function SimilarityJoin({ slug, verdict, ...comparison }: Join & { slug: string }) {
  const other = (
    <Link href={links.browse(slug, { error: comparison.theirs.firstEventId })} prefetch={false} className="link">
      The one that it joined
    </Link>
  );
  return (
    <>
      <Score verdict={verdict} />
      <SideBySide {...comparison} headings={["This fingerprint", other]} />
    </>
  );
}
