import Link from "next/link";
import { SeverityBadge } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import { links } from "@/lib/links";
import type { IssueSummary } from "@/lib/queries/get-issue";
import { plural } from "@/lib/text";

/** An issue's size and age in one line, with a link to its events. */
export function IssueFacts({ slug, issue }: { slug: string; issue: IssueSummary }) {
  const { id, severity, status, service, count, fingerprints, firstSeen, lastSeen } = issue;
  return (
    <p className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs font-normal text-muted">
      <SeverityBadge severity={severity} />
      {status !== "open" && <span>{status}</span>}
      {service && <span className="wrap-anywhere">{service}</span>}
      <Link href={links.issue(slug, id)} prefetch={false} className="link">
        {plural(count, "event")}
      </Link>
      {fingerprints > 1 && <span>{plural(fingerprints, "fingerprint")}</span>}
      <span>
        first seen <Time date={firstSeen} />, last <Time date={lastSeen} />
      </span>
    </p>
  );
}
