/** For the eye only: the button names its key in `aria-keyshortcuts`. */
export function KeyHint({ children }: { children: string }) {
  return (
    <kbd aria-hidden className="rounded border border-current/25 px-1 font-sans text-[11px] leading-4 max-sm:hidden">
      {children}
    </kbd>
  );
}
