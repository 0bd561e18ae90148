import type { ReactNode } from "react";
import type { ProjectPageProps } from "@/app/_lib/session";
import { CorrectionsProvider } from "@/components/grouping/corrections";
import { correctAction } from "./actions";

/** A layout, so that the outcome of a merge outlasts the redirect from the issue that is gone. */
export default async function CorrectionsLayout({
  params,
  children,
}: Pick<ProjectPageProps, "params"> & { children: ReactNode }) {
  const { project: slug } = await params;
  return (
    <CorrectionsProvider slug={slug} action={correctAction.bind(null, slug)}>
      {children}
    </CorrectionsProvider>
  );
}
