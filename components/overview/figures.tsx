import Link from "next/link";
import { links, type RangeSelection } from "@/lib/links";
import type { Overview } from "@/lib/queries/overview";
import { formatCount } from "@/lib/text";
import { isLive } from "@/lib/workflow/range";
import { DEFAULT_QUERY } from "@/lib/workflow/selection";

export interface OverviewProps {
  slug: string;
  asked: RangeSelection;
  overview: Overview;
}

/** What broke, and how widely. Each figure leads to the issues behind it. */
export function Figures({ slug, asked, overview: { news, users, services, volume } }: OverviewProps) {
  const failing = "severity:>=warn";
  const events = volume.bars.reduce((sum, { error, warn }) => sum + error + warn, 0);
  // A user who was seen before a past range and after it may not have been seen in it.
  const atMost = users > 0 && !isLive(volume.range) ? "≤ " : "";
  const figures = [
    { name: "New", about: "open issues that began", figure: news.new, q: `${DEFAULT_QUERY} is:new` },
    { name: "Regressed", about: "came back after a fix", figure: news.regressed, q: `${DEFAULT_QUERY} is:regressed` },
    { name: "Spiking", about: "far above their usual rate", figure: news.spiking, q: `${DEFAULT_QUERY} is:spiking` },
    { name: "Events", about: "errors and warnings", figure: events, q: failing, sort: "count" as const },
    {
      name: "Users",
      about: "met one of them",
      figure: users,
      prefix: atMost,
      q: `${failing} users:>0`,
      sort: "users" as const,
    },
    { name: "Services", about: "had one of them", figure: services.length, q: failing },
  ];
  return (
    <ul aria-label="Figures" className="grid grid-cols-3 gap-px border-b bg-line lg:grid-cols-6">
      {figures.map(({ name, about, figure, prefix, q, sort }) => (
        <li key={name} className="bg-surface">
          <Link
            href={links.inbox(slug, { ...asked, q, sort })}
            prefetch={false}
            className="block h-full px-4 py-3 -outline-offset-2 hover:bg-sunken"
          >
            <span className="block caption">{name}</span>{" "}
            <span
              className={`block text-2xl font-semibold tracking-tight tabular-nums ${figure === 0 ? "text-muted" : ""}`}
            >
              {prefix}
              {formatCount(figure)}
            </span>{" "}
            <span className="block truncate text-xs text-muted max-sm:hidden">{about}</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}
