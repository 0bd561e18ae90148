import clsx from "clsx";
import { type ComponentProps, useId } from "react";

export const CONTROL = "h-8 rounded-md border border-line-strong bg-surface px-2 text-[13px]";

export function Fault({ id, children }: { id?: string; children: string }) {
  return (
    <p id={id} role="alert" className="mt-1 text-xs wrap-anywhere text-error first-letter:uppercase">
      {children}
    </p>
  );
}

export function RuleInput({ fault, className, ...input }: { fault?: string } & ComponentProps<"input">) {
  const id = useId();
  return (
    <div className={clsx("min-w-0", className)}>
      <input
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        aria-invalid={Boolean(fault)}
        aria-describedby={fault && id}
        className={`${CONTROL} w-full font-mono [font-variant-ligatures:none] placeholder:text-muted/70 aria-invalid:border-error`}
        {...input}
      />
      {fault && <Fault id={id}>{fault}</Fault>}
    </div>
  );
}
