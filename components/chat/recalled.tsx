import { BookOpen } from "lucide-react";
import Link from "next/link";
import type { Recalled } from "@/lib/agent/metadata";
import { links } from "@/lib/links";
import { firstOfEach } from "@/lib/lists";

function addressOf(slug: string, { key, documentId, section, conversationId, topic }: Recalled): string {
  if (documentId !== undefined) return links.document(slug, documentId, { section });
  if (conversationId !== undefined) return links.conversations(slug, { id: conversationId });
  return key === undefined ? links.findings(slug, { q: topic }) : links.memory(slug, { key });
}

/** What the agent had before it when it answered, whatever the answer says of it. */
export function RecalledList({ slug, recalled }: { slug: string; recalled: Recalled[] }) {
  return (
    <div className="flex items-start gap-2 text-xs text-muted">
      <BookOpen className="mt-px size-3.5 shrink-0" />
      <span>Recalled</span>
      <ul aria-label="Recalled" className="grid min-w-0 grid-cols-1 gap-0.5">
        {firstOfEach(recalled, ({ label }) => label).map((each) => (
          <li key={each.passageId} className="wrap-anywhere">
            <Link href={addressOf(slug, each)} prefetch={false} className="link">
              {each.label}
            </Link>
          </li>
        ))}
      </ul>
    </div>
  );
}
