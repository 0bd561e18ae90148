import clsx from "clsx";
import Link from "next/link";
import type { ComponentProps } from "react";

const VARIANTS = {
  primary: "bg-ink text-surface h-9 px-3.5 hover:opacity-85 focus-visible:outline-offset-2",
  secondary: "bg-surface border-line-strong hover:bg-sunken h-8 border px-3",
  quiet: "text-muted hover:bg-sunken hover:text-ink h-7 px-2",
};

export interface Styled {
  variant?: keyof typeof VARIANTS;
  className?: string;
}

function classesOf({ variant = "secondary", className }: Styled): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md text-[13px] font-medium whitespace-nowrap transition-colors disabled:opacity-50 aria-disabled:cursor-default aria-disabled:opacity-50 [&_svg]:size-3.5",
    VARIANTS[variant],
    className,
  );
}

export function Button({ variant, className, ...props }: Styled & ComponentProps<"button">) {
  return <button type="button" className={classesOf({ variant, className })} {...props} />;
}

export function ButtonLink({ variant, className, ...props }: Styled & ComponentProps<typeof Link>) {
  return <Link prefetch={false} className={classesOf({ variant, className })} {...props} />;
}
