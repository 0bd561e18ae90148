"use client";

import { createContext, type ReactNode, use } from "react";
import type { SavedParameter } from "@/lib/explore/saved-tools/read";
import type { Catalog } from "@/lib/plan/results";

export interface ListedTool {
  name: string;
  description: string;
  /** Undefined for one that was saved as a plan. */
  sql?: string;
  parameters: (Omit<SavedParameter, "type"> & { type: string })[];
  resultLimit: number;
}

interface Explorable {
  slug: string;
  catalog: Catalog;
  tools: ListedTool[];
  hasModelFor: { questions: boolean; queries: boolean };
}

const ExploreContext = createContext<Explorable>({
  slug: "",
  catalog: { tables: [], functions: [] },
  tools: [],
  hasModelFor: { questions: false, queries: false },
});

export const useExplore = () => use(ExploreContext);

export function ExploreProvider({ children, ...explorable }: Explorable & { children: ReactNode }) {
  return <ExploreContext value={explorable}>{children}</ExploreContext>;
}
