import { ButtonLink } from "./button";

export function Tabs({ label, tabs }: { label: string; tabs: { name: string; href: string; current: boolean }[] }) {
  return (
    <nav aria-label={label} className="flex gap-0.5">
      {tabs.map(({ name, href, current }) => (
        <ButtonLink
          key={href}
          variant="quiet"
          href={href}
          aria-current={current || undefined}
          className="aria-[current]:bg-accent-soft aria-[current]:text-accent"
        >
          {name}
        </ButtonLink>
      ))}
    </nav>
  );
}
