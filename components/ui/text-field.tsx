import { type ComponentProps, useId } from "react";

/** A `Field` of several lines. */
export function TextField({ label, className = "", ...box }: { label: string } & ComponentProps<"textarea">) {
  const id = useId();
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <label htmlFor={id} className="text-[13px] font-medium">
        {label}
      </label>
      <textarea id={id} className={`control h-auto! px-3 py-2 ${className}`} {...box} />
    </div>
  );
}
