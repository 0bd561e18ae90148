"use client";

import { LoaderCircle } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { useCorrections } from "./corrections";

const POLL_MS = 2500;
/** Where no worker runs, the job would be waited for without end. */
const MOST_POLLS = 12;

/** Shown until a job has learned from the latest corrections. It reloads the page's data meanwhile. */
export function Learning() {
  const router = useRouter();
  const { pending } = useCorrections();
  useEffect(() => {
    if (pending) return;
    let polls = 0;
    const timer = setInterval(() => (polls++ < MOST_POLLS ? router.refresh() : clearInterval(timer)), POLL_MS);
    return () => clearInterval(timer);
  }, [pending, router]);
  return (
    <>
      <LoaderCircle className="size-3 animate-spin" /> Learning
    </>
  );
}
