"use client";

import { Search } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { withQuery } from "@/lib/links";

interface Props {
  label: string;
  /** The address to go to. What its query holds is kept. */
  to: string;
  className?: string;
  children: ReactNode;
}

/** Puts those of its fields that are filled in into the address. */
export function QueryForm({ label, to, className, children }: Props) {
  const router = useRouter();
  return (
    <form
      aria-label={label}
      className={className}
      onSubmit={(event) => {
        event.preventDefault();
        const { pathname, searchParams } = new URL(to, location.href);
        const filled = [...new FormData(event.currentTarget)].filter(([, value]) => value !== "");
        router.push(withQuery(pathname, Object.fromEntries([...searchParams, ...filled])), { scroll: false });
      }}
    >
      {children}
    </form>
  );
}

/** The `q` of a `QueryForm`. Emptying it ends the search. */
export function SearchField({ label, asked }: { label: string; asked?: string }) {
  return (
    <div className="relative min-w-40 flex-1">
      <Search className="pointer-events-none absolute top-2.25 left-2.5 size-3.5 text-muted" />
      <input
        key={asked}
        type="search"
        name="q"
        defaultValue={asked}
        onChange={({ target }) => !target.value && asked && target.form?.requestSubmit()}
        maxLength={1000}
        aria-label={label}
        placeholder={label}
        className="control w-full pr-2 pl-8"
      />
    </div>
  );
}
