import clsx from "clsx";
import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const TONES = {
  error: { icon: CircleAlert, classes: "bg-error-soft text-error" },
  warn: { icon: TriangleAlert, classes: "bg-warn-soft text-warn" },
  info: { icon: Info, classes: "bg-sunken text-muted" },
};

export function Notice({ tone, children }: { tone: keyof typeof TONES; children: ReactNode }) {
  const { icon: Icon, classes } = TONES[tone];
  return (
    <div
      role={tone === "error" ? "alert" : "status"}
      className={clsx("flex w-full gap-2 rounded-md px-3 py-2 text-[13px]", classes)}
    >
      <Icon className="mt-0.5 size-3.5 shrink-0" />
      <div className="min-w-0 wrap-anywhere">{children}</div>
    </div>
  );
}
