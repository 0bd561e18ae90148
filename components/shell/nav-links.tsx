"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import { links } from "@/lib/links";

export function NavLinks({ slug }: { slug: string }) {
  const path = usePathname();
  const pages = {
    Browse: links.browse(slug),
    Grouping: links.grouping(slug),
    Map: links.map(slug),
    Logs: links.logs(slug),
    Chat: links.chat(slug),
    "Send events": links.start(slug),
    API: links.api(slug),
    Settings: links.settings(slug),
  };
  return (
    <nav aria-label="Pages" className="flex overflow-x-auto max-lg:order-last max-lg:w-full sm:gap-0.5">
      {Object.entries(pages).map(([name, href]) => (
        <Link
          key={name}
          href={href}
          prefetch={false}
          aria-current={path.startsWith(href) ? "page" : undefined}
          className="rounded-md px-1.5 py-1.5 text-[13px] font-medium whitespace-nowrap text-muted hover:text-ink aria-[current]:bg-sunken aria-[current]:text-ink sm:px-2.5"
        >
          {name}
        </Link>
      ))}
    </nav>
  );
}
