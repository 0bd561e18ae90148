"use client";

import { Search } from "lucide-react";
import Form from "next/form";
import { usePathname, useSearchParams } from "next/navigation";
import { useRef } from "react";
import { links } from "@/lib/links";
import { useKey } from "./use-key";

/** The Inbox has a search of its own, which takes the same key. */
export function SearchBox({ slug }: { slug: string }) {
  return usePathname() === links.inbox(slug) ? <span className="flex-1" /> : <SearchByMeaning slug={slug} />;
}

function SearchByMeaning({ slug }: { slug: string }) {
  const asked = useSearchParams().get("q") ?? "";
  // Other pages have searches of their own, under the same name.
  const query = usePathname() === links.browse(slug) ? asked : "";
  const input = useRef<HTMLInputElement>(null);
  useKey("/", () => input.current?.select());
  return (
    <Form
      role="search"
      action={links.browse(slug)}
      prefetch={false}
      className="relative ml-auto min-w-24 flex-1 xl:max-w-sm"
    >
      <Search className="pointer-events-none absolute top-2.25 left-2.5 size-3.5 text-muted" />
      <input
        key={query}
        ref={input}
        name="q"
        defaultValue={query}
        maxLength={1000}
        autoComplete="off"
        aria-label="Search events"
        placeholder="Search by meaning"
        className="h-8 w-full rounded-md border bg-canvas pr-2 pl-8 text-[13px] text-ellipsis placeholder:text-muted lg:pr-8"
      />
      <kbd className="pointer-events-none absolute top-1.5 right-2 rounded border px-1.5 text-[11px] leading-4.5 text-muted max-lg:hidden">
        /
      </kbd>
    </Form>
  );
}
