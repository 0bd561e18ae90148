"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import { useEffect, useRef } from "react";
import { mainPages } from "./pages";
import { useRight } from "./rights";

export function NavLinks({ slug }: { slug: string }) {
  const path = usePathname();
  const maySend = useRight("ingest");
  const nav = useRef<HTMLElement>(null);
  // On a phone, the current page may lie off the side.
  useEffect(() => {
    const current = nav.current?.querySelector<HTMLElement>("[aria-current]");
    if (current) nav.current?.scrollTo({ left: current.offsetLeft - nav.current.clientWidth / 2 });
  }, [path]);
  return (
    <nav ref={nav} aria-label="Pages" className="relative flex overflow-x-auto max-xl:order-last max-xl:w-full">
      {Object.entries(mainPages(slug, maySend)).map(([name, href]) => (
        <Link
          key={name}
          href={href}
          prefetch={false}
          aria-current={path.startsWith(href) ? "page" : undefined}
          className="rounded-md px-2 py-1.5 text-[13px] font-medium whitespace-nowrap text-muted hover:text-ink aria-[current]:bg-sunken aria-[current]:text-ink 2xl:px-2.5"
        >
          {name}
        </Link>
      ))}
    </nav>
  );
}
