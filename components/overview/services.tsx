import Link from "next/link";
import { links } from "@/lib/links";
import { withFilter } from "@/lib/search/complete";
import { formatCount } from "@/lib/text";
import type { OverviewProps } from "./figures";

const SHOWN = 6;

export function Services({ slug, asked, overview: { services } }: OverviewProps) {
  const most = services[0]?.count ?? 1;
  return (
    <section aria-label="Services affected" className="border-b px-4 pt-3 pb-2 max-lg:order-last lg:border-l">
      <h2 className="mb-1.5 flex justify-between caption">
        Services affected{" "}
        {services.length > SHOWN && (
          <span className="tracking-normal normal-case">
            top {SHOWN} of {services.length}
          </span>
        )}
      </h2>
      {services.length === 0 && (
        <p className="text-[13px] text-muted">No error or warning in this range names a service.</p>
      )}
      {services.slice(0, SHOWN).map(({ name, count }) => (
        <Link
          key={name}
          href={links.inbox(slug, { ...asked, q: withFilter("severity:>=warn", "service", name) })}
          prefetch={false}
          className="-mx-2 grid h-6 grid-cols-[7rem_1fr_3.5rem] items-center gap-2 rounded px-2 text-[13px] hover:bg-sunken"
        >
          <span className="truncate">{name}</span>
          <span className="h-1.5 min-w-0.5 rounded-full bg-info-bar" style={{ width: `${(count / most) * 100}%` }} />
          <span className="text-right text-muted tabular-nums">{formatCount(count)}</span>
        </Link>
      ))}
    </section>
  );
}
