"use client";

import { X } from "lucide-react";
import { ButtonLink } from "@/components/ui/button";
import { Tabs } from "@/components/ui/tabs";
import { useInBrowser } from "@/components/ui/use-in-browser";
import { LOG_SPANS, type RangeSelection, withQuery } from "@/lib/links";
import type { Range } from "@/lib/workflow/range";
import { DAY, HOUR, localTime } from "./times";

export function RangeText({ since, until }: Pick<Range, "since" | "until">) {
  return useInBrowser()
    ? `${localTime(since, { ...DAY, ...HOUR })} to ${localTime(until, { ...DAY, ...HOUR })}`
    : "The chosen range";
}

/** The usual spans, and a range that was dragged out, with the way back from it. */
export function RangeTabs({ path, asked, range }: { path: string; asked: RangeSelection; range: Range }) {
  const isDragged = (asked.from ?? asked.to) !== undefined;
  const tabs = LOG_SPANS.map((span) => ({
    name: span,
    href: withQuery(path, { span }),
    current: !isDragged && span === asked.span,
  }));
  return (
    <div className="flex flex-wrap items-center gap-1">
      {isDragged && (
        <ButtonLink
          variant="quiet"
          href={path}
          scroll={false}
          title="Clear the range"
          className="bg-accent-soft text-accent!"
        >
          <RangeText {...range} /> <X aria-label="Clear the range" aria-hidden={false} role="img" />
        </ButtonLink>
      )}
      <Tabs label="Time range" tabs={tabs} keepsScroll />
    </div>
  );
}
