"use client";

import { QueryClient, QueryClientProvider, useQuery } from "@tanstack/react-query";
import { createContext, type ReactNode, use, useState } from "react";
import { type Health, healthSchema } from "@/lib/api/endpoints/health-schema";

const BUSY_POLL_MS = 1500;
const IDLE_POLL_MS = 15_000;

const HealthContext = createContext<Health | null>(null);

interface Props {
  slug: string;
  /** As the server last rendered it. */
  initial: Health;
  children: ReactNode;
}

function Poller({ slug, initial, children }: Props) {
  const { data } = useQuery({
    // What the server has just rendered is newer than anything polled before.
    queryKey: ["health", slug, initial],
    initialData: initial,
    staleTime: BUSY_POLL_MS,
    gcTime: 0,
    queryFn: async ({ signal }) =>
      healthSchema.parse(await (await fetch(`/api/v1/health?project=${slug}`, { signal })).json()),
    refetchInterval: ({ state: { data } }) =>
      (data?.errors_loaded === 0 && !data.logs_loaded) || (data?.pending_jobs && !data.embedding_fault)
        ? BUSY_POLL_MS
        : IDLE_POLL_MS,
  });
  return <HealthContext value={data}>{children}</HealthContext>;
}

/** Keeps the project's counts fresh for everything inside it. */
export function HealthProvider(props: Props) {
  const [client] = useState(() => new QueryClient());
  return (
    <QueryClientProvider client={client}>
      <Poller {...props} />
    </QueryClientProvider>
  );
}

export const useHealth = () => use(HealthContext);
