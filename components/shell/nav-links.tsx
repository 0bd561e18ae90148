"use client";

import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { Menu } from "./menu";
import { mainPages } from "./pages";
import { useRight } from "./rights";

const ON_A_PHONE = ["Overview", "Inbox", "Board", "Chat"];
const ALWAYS_IN_MENU = ["Grouping", "Map", "Send events", "Intake", "API", "Settings"];

/** The daily pages, and a menu of the rest. The menu's button takes the name of the open page when that is in it. */
export function NavLinks({ slug }: { slug: string }) {
  const path = usePathname();
  const pages = Object.entries(mainPages(slug, useRight("ingest"))).map(([name, href]) => ({
    name,
    href,
    isCurrent: path.startsWith(href),
    inBar: ON_A_PHONE.includes(name) ? "always" : ALWAYS_IN_MENU.includes(name) ? "never" : "if wide",
  }));
  const link = ({ name, href, isCurrent }: (typeof pages)[number], className: string) => (
    <Link
      key={name}
      href={href}
      prefetch={false}
      aria-current={isCurrent ? "page" : undefined}
      className={clsx("rounded-md px-2 py-1.5 whitespace-nowrap aria-[current]:bg-sunken", className)}
    >
      {name}
    </Link>
  );
  const tucked = pages.find(({ isCurrent, inBar }) => isCurrent && inBar !== "always");
  const isInBarIfWide = tucked?.inBar === "if wide";
  return (
    <nav aria-label="Pages" className="flex text-[13px] font-medium max-xl:order-last max-xl:w-full">
      {pages
        .filter(({ inBar }) => inBar !== "never")
        .map((page) =>
          link(
            page,
            clsx(
              "text-muted hover:text-ink aria-[current]:text-ink 2xl:px-2.5",
              page.inBar === "if wide" && "max-md:hidden",
            ),
          ),
        )}
      <Menu
        label={tucked && !isInBarIfWide ? `More pages: ${tucked.name}` : "More pages"}
        className={clsx(tucked ? "bg-sunken" : "text-muted", isInBarIfWide && "md:bg-transparent md:text-muted")}
        trigger={
          <>
            <span className={clsx("truncate", isInBarIfWide && "md:hidden")}>{tucked?.name ?? "More"}</span>
            {isInBarIfWide && <span className="max-md:hidden">More</span>}
            <ChevronDown className="-ml-0.5 size-3.5 shrink-0" />
          </>
        }
      >
        {pages
          .filter(({ inBar }) => inBar !== "always")
          .map((page) =>
            link(page, clsx("block font-normal hover:bg-sunken", page.inBar === "if wide" && "md:hidden")),
          )}
      </Menu>
    </nav>
  );
}
