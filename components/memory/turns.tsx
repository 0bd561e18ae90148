import { Prose } from "@/components/knowledge/prose";
import { ButtonLink } from "@/components/ui/button";
import { Fold } from "@/components/ui/fold";
import { RawText } from "@/components/ui/raw-text";
import { Time } from "@/components/ui/time";
import type { listTurns } from "@/lib/conversations/read";
import type { TurnRole } from "@/lib/db/generated/enums";
import { plural } from "@/lib/text";

export const ROLE_NAMES: Record<TurnRole, string> = {
  user: "User",
  assistant: "Agent",
  system: "Instructions",
  tool: "Tool",
  summary: "Summary by a model",
};

function Words({ role, text }: { role: TurnRole; text: string }) {
  if (!text.trim()) return <p className="text-muted">No words.</p>;
  if (role === "user")
    return <p className="rounded-md bg-sunken px-3 py-2 leading-relaxed wrap-anywhere whitespace-pre-wrap">{text}</p>;
  if (role === "assistant" || role === "summary") return <Prose markdown={text} withoutLinks />;
  return (
    <Fold summary={plural(text.length, "character")}>
      <RawText>{text}</RawText>
    </Fold>
  );
}

type Props = Awaited<ReturnType<typeof listTurns>> & {
  /** The `after` of the page before. */
  earlier?: number;
  linkTo: (after?: number) => string;
};

export function Turns({ conversation, turns, total, earlier, linkTo }: Props) {
  const [before, later] = [conversation.turns - total, total - turns.length];
  return (
    <div className="grid grid-cols-1 gap-4 border-t pt-4">
      {before > 0 && (
        <ButtonLink href={linkTo(earlier)} className="justify-self-start">
          {plural(before, "earlier turn")}
        </ButtonLink>
      )}
      <ol aria-label="Turns" className="grid grid-cols-1 gap-4">
        {turns.map(({ id, role, text, createdAt }) => (
          <li key={id}>
            <p className="mb-1 text-xs text-muted">
              <span className="mr-1 font-medium text-ink">{ROLE_NAMES[role]}</span> <Time date={createdAt} />
            </p>
            <Words role={role} text={text} />
          </li>
        ))}
      </ol>
      {later > 0 && (
        <ButtonLink href={linkTo(turns.at(-1)?.id)} className="justify-self-start">
          {plural(later, "later turn")}
        </ButtonLink>
      )}
    </div>
  );
}
