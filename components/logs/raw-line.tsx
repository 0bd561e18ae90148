import { ArrowUpRight } from "lucide-react";
import { ButtonLink } from "@/components/ui/button";
import { RawText } from "@/components/ui/raw-text";
import { Time } from "@/components/ui/time";
import type { PatternLine } from "@/lib/queries/pattern-lines";
import { piecesOf } from "./marks";

export function RawLine({ line: { raw, headline, places, timestamp }, href }: { line: PatternLine; href: string }) {
  return (
    <li className="flex items-start gap-1 pr-2 pl-4">
      <RawText className="flex-1 py-1">
        {piecesOf(raw, headline, places).map(({ text, slot }, index) =>
          slot ? (
            <mark key={index} title={`Slot ${slot}`} className="rounded-xs bg-accent-soft font-medium text-accent">
              {text}
            </mark>
          ) : (
            text
          ),
        )}
      </RawText>
      <ButtonLink variant="quiet" href={href} aria-label="Open the event">
        <Time date={timestamp}>
          <ArrowUpRight />
        </Time>
      </ButtonLink>
    </li>
  );
}
