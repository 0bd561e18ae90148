import type { ReactNode } from "react";
import { Logo } from "@/components/shell/logo";

export default function AccountLayout({ children }: { children: ReactNode }) {
  return (
    <main className="mx-auto flex min-h-dvh w-full max-w-sm flex-col justify-center gap-6 px-4 pt-8 pb-24">
      <div className="flex items-center justify-center gap-2.5 text-lg font-semibold tracking-tight">
        <Logo size={28} /> SentryLens
      </div>
      {children}
    </main>
  );
}
