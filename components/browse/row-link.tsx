import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";

export function RowLink({
  href,
  current,
  className,
  children,
}: {
  href: string;
  current?: boolean;
  className?: string;
  children: ReactNode;
}) {
  return (
    <Link
      href={href}
      prefetch={false}
      scroll={false}
      data-row
      aria-current={current || undefined}
      className={clsx(
        "block scroll-mt-10 px-4 -outline-offset-2 hover:bg-sunken aria-[current]:bg-accent-soft aria-[current]:shadow-[inset_2px_0_var(--color-accent)]",
        className,
      )}
    >
      {children}
    </Link>
  );
}
