"use client";

import { useRouter } from "next/navigation";
import { type ComponentProps, startTransition, useOptimistic } from "react";
import { type Option, Select } from "@/components/ui/select";
import { withQuery } from "@/lib/links";

interface Props {
  path: string;
  /** The filters in force, and whatever else of the address outlasts a change to them. */
  asked: Record<string, string | number | undefined>;
  /** The label of a search box, if there is one. */
  search?: string;
  choices: { name: string; label: string; options: Option[] }[];
}

export function BoardFilters({ path, asked, search, choices }: Props) {
  const router = useRouter();
  const [shown, show] = useOptimistic(asked);

  function apply(form: HTMLFormElement) {
    const typed = [...new FormData(form)].map(
      ([name, value]) => [name, (typeof value === "string" && value.trim()) || undefined] as const,
    );
    const next = { ...asked, ...Object.fromEntries(typed) };
    startTransition(() => {
      show(next);
      router.push(withQuery(path, next));
    });
  }

  const box = (name: string, label: string, input: ComponentProps<"input">) => (
    <input
      // It follows the address without being made anew, which would take the focus.
      ref={(element) => {
        if (!element || element.dataset.asked === String(asked[name])) return;
        element.dataset.asked = String(asked[name]);
        if (element !== document.activeElement) element.value = String(asked[name] ?? "");
      }}
      type="search"
      name={name}
      defaultValue={asked[name]}
      aria-label={label}
      placeholder={label}
      autoComplete="off"
      onChange={({ target }) => !target.value && asked[name] !== undefined && target.form?.requestSubmit()}
      {...input}
    />
  );

  return (
    <form
      aria-label="Filters"
      className="flex min-w-0 flex-1 flex-wrap gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        apply(event.currentTarget);
      }}
    >
      {search && box("q", search, { maxLength: 1000, className: "control w-full px-2.5 md:w-72" })}
      {choices.map(({ name, label, options }) => (
        <Select
          key={name}
          name={name}
          label={label}
          options={options}
          value={shown[name] ?? ""}
          onChange={({ target }) => target.form?.requestSubmit()}
          className="max-md:flex-1 max-md:basis-0 md:max-w-40"
        />
      ))}
      {box("issue", "Issue", {
        inputMode: "numeric",
        pattern: "\\s*\\d{1,9}\\s*",
        title: "An issue's number",
        className: "control w-18 px-2.5",
      })}
      {/* Without one, Enter does not submit a form that has two boxes. */}
      <button hidden />
    </form>
  );
}
