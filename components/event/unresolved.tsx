import Link from "next/link";
import { Notice } from "@/components/ui/notice";
import { links } from "@/lib/links";
import type { Unresolved } from "@/lib/source-maps/resolve";
import { plural } from "@/lib/text";

const SHOWN = 4;

/** Why frames are still minified. */
export function UnresolvedNotice({ unresolved, slug }: { unresolved: Unresolved[]; slug: string }) {
  if (unresolved.length === 0) return null;
  const reasons = [...Map.groupBy(unresolved, ({ reason }) => reason)];
  const hidden = reasons.slice(SHOWN).flatMap(([, scripts]) => scripts).length;
  return (
    <Notice tone="info">
      <p className="font-medium text-ink">Some frames could not be put back in their original files.</p>
      <ul className="my-1.5 grid grid-cols-1 gap-1.5">
        {reasons.slice(0, SHOWN).map(([reason, scripts]) => (
          <li key={reason}>
            <code className="text-xs text-ink">{scripts[0]?.url}</code>
            {scripts.length > 1 && ` and ${plural(scripts.length - 1, "other script")}`}
            <br />
            {reason}
          </li>
        ))}
        {hidden > 0 && <li>And {plural(hidden, "other script")}.</li>}
      </ul>
      <Link href={links.sourceMaps(slug)} prefetch={false} className="link">
        See what has been uploaded
      </Link>
    </Notice>
  );
}
