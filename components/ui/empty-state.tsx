import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

export function EmptyState({
  icon: Icon,
  title,
  action,
  children,
}: {
  icon: LucideIcon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}) {
  return (
    <div className="m-auto flex max-w-md flex-col items-center gap-2 p-8 text-center">
      <div className="mb-2 rounded-xl border bg-sunken p-3 text-muted">
        <Icon className="size-5" />
      </div>
      <h2 className="text-base font-semibold wrap-anywhere">{title}</h2>
      <p className="leading-relaxed text-muted">{children}</p>
      {action && <div className="mt-3">{action}</div>}
    </div>
  );
}
