"use client";

import { type ReactNode, useLayoutEffect, useRef } from "react";

/** The browser's own modal dialog, open while it is rendered. It gives the focus back to where it was. */
export function Dialog({ title, close, children }: { title: string; close: () => void; children: ReactNode }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>("input, textarea")?.focus();
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-label={title}
      onCancel={close}
      onMouseDown={({ target, currentTarget }) => target === currentTarget && close()}
      className="mx-auto mt-[14dvh] w-xl max-w-[calc(100vw-1.5rem)] rounded-xl border border-line-strong bg-surface text-ink shadow-2xl backdrop:bg-[#0006]"
    >
      {children}
    </dialog>
  );
}
