import { ChevronRight } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { IfAllowed } from "@/components/shell/rights";
import { Badge } from "@/components/ui/badge";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Form } from "@/components/ui/form";
import { messageOf } from "@/lib/errors";
import { callTool } from "../api";
import { useExplore } from "../context";

export const LINE = "flex min-h-6.5 w-full items-center gap-1.5 px-4 text-left hover:bg-sunken";
export const ACTION = "h-6! px-2! text-xs!";

export function Entry({
  name,
  badge,
  isOpen,
  children,
}: {
  name: string;
  badge?: string;
  isOpen?: boolean;
  children: ReactNode;
}) {
  return (
    <details open={isOpen} aria-label={name} className="group">
      <summary className={LINE}>
        <ChevronRight className="size-3 shrink-0 text-muted group-open:rotate-90" />
        <code className="truncate text-xs">{name}</code> {badge && <Badge>{badge}</Badge>}
      </summary>
      <div className="pb-2">{children}</div>
    </details>
  );
}

export function About({ description, children }: { description: string; children: ReactNode }) {
  return (
    <div className="grid grid-cols-1 gap-1.5 pt-0.5 pr-3 pb-1.5 pl-8.5 text-xs">
      <p className="wrap-anywhere text-muted empty:hidden">{description}</p>
      <div className="flex flex-wrap gap-1">{children}</div>
    </div>
  );
}

const REMOVALS = {
  table: { tool: "drop_table", loss: "with all its rows? Queries that read it will fail." },
  view: { tool: "drop_table", loss: "for everyone? Queries that read it will fail." },
  tool: { tool: "remove_tool", loss: "from chat, MCP and REST?" },
};

export function Remove({
  kind,
  name,
  onRemoved,
}: {
  kind: keyof typeof REMOVALS;
  name: string;
  onRemoved: (receipt: string) => void;
}) {
  const { slug } = useExplore();
  const router = useRouter();
  const { tool, loss } = REMOVALS[kind];
  async function remove() {
    try {
      await callTool(slug, tool, { name });
    } catch (error) {
      return { error: messageOf(error) };
    }
    onRemoved(`Removed the ${kind} ${name}.`);
    router.refresh();
    return {};
  }
  return (
    <IfAllowed to="write">
      <Form action={remove} className="contents">
        <ConfirmButton question={`Remove the ${kind} ${name} ${loss}`} className={ACTION}>
          Remove
        </ConfirmButton>
      </Form>
    </IfAllowed>
  );
}
