"use client";

import { CodeBlock } from "@/components/ui/code-block";
import { useForm } from "@/components/ui/form";

/** The secret that the enclosing form has just made. Lines before the last are words about it. */
export function ShownOnce({ what }: { what: string }) {
  const lines = useForm().value?.split("\n");
  const secret = lines?.at(-1);
  if (!secret) return null;
  return (
    <div role="status" className="grid w-full grid-cols-1 gap-2 rounded-md bg-accent-soft p-3 text-[13px] font-medium">
      {lines?.slice(0, -1).join(" ")} Copy the {what} now. It is not shown again.
      <CodeBlock what={what} code={secret} />
    </div>
  );
}
