"use client";

import { TriangleAlert } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { links } from "@/lib/links";
import { useHealth } from "./health";

function Banner({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div role="status" className="flex gap-2 border-b bg-warn-soft px-4 py-2 text-[13px] text-warn">
      <TriangleAlert className="mt-0.5 size-3.5 shrink-0" />
      <p className="min-w-0 wrap-anywhere">
        <strong className="font-semibold">{title}</strong> {children}
      </p>
    </div>
  );
}

export function StatusBanner({ slug }: { slug: string }) {
  const { embedding_fault, model_faults = [], budget_warning } = useHealth() ?? {};
  return (
    <>
      {embedding_fault && (
        <Banner title="Search is by keyword, and new issues are not clustered.">{embedding_fault}</Banner>
      )}
      {model_faults.length > 0 && (
        <Banner title="A model cannot be used. Events are stored as ever.">{model_faults.join(" ")}</Banner>
      )}
      {budget_warning && (
        <Banner title="Budget:">
          {budget_warning}{" "}
          <Link href={links.usage(slug)} prefetch={false} className="underline">
            See the usage
          </Link>
        </Banner>
      )}
    </>
  );
}
