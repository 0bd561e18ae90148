export function Avatar({ name }: { name: string }) {
  return (
    <span
      aria-hidden
      title={name}
      className="grid size-6 shrink-0 place-items-center rounded-full bg-accent-soft text-xs font-medium text-accent uppercase"
    >
      {Array.from(name)[0]}
    </span>
  );
}
