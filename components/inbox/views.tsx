"use client";

import { BookmarkPlus, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { useRight } from "@/components/shell/rights";
import { PageCommand } from "@/components/shell/commands";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FormAction, SubmitButton } from "@/components/ui/form";
import { Tabs } from "@/components/ui/tabs";
import { type InboxSelection, links } from "@/lib/links";
import type { View } from "@/lib/queries/inbox";
import { DEFAULT_QUERY } from "@/lib/workflow/selection";

const BUILT_IN = {
  Open: DEFAULT_QUERY,
  Mine: "is:open assigned:me",
  New: `${DEFAULT_QUERY} is:new`,
  Regressed: "is:regressed",
  Resolved: "is:resolved",
  Ignored: "is:ignored",
};

/** Spelt one way, so that two selections can be compared. */
const plain = ({ q = DEFAULT_QUERY, sort, meaning, span, from, to }: InboxSelection) => ({
  q,
  sort,
  meaning,
  span,
  from,
  to,
});

interface Props {
  slug: string;
  asked: InboxSelection;
  views: View[];
  save: FormAction;
  remove: FormAction;
}

export function Views({ slug, asked, views, save, remove }: Props) {
  const router = useRouter();
  const mayWrite = useRight("write");
  const [isSaving, setSaving] = useState(false);
  const hrefOf = (selection: InboxSelection) => links.inbox(slug, plain(selection));
  const open = views.find(({ selection }) => hrefOf(selection) === hrefOf(asked));
  const tabs = [
    ...Object.entries(BUILT_IN).map(([name, q]) => ({
      name,
      href: hrefOf({ q }),
      current: !open && q === plain(asked).q,
    })),
    ...views.map((view) => ({ name: view.name, href: hrefOf(view.selection), current: view === open })),
  ];
  const saveAndClose: FormAction = async (state, form) => {
    const result = await save(state, form);
    if (!result.error) setSaving(false);
    return result;
  };
  return (
    <div className="relative flex shrink-0 items-center gap-x-3 px-4 py-2 max-sm:overflow-x-auto max-sm:[&>nav]:flex-nowrap">
      <h1 className="text-base font-semibold tracking-tight max-sm:sr-only">Inbox</h1>
      <Tabs label="Views" tabs={tabs} />
      {tabs.map(({ name, href }, index) => (
        <PageCommand
          key={index}
          name={`View: ${name}`}
          shortcut={index < 9 ? String(index + 1) : undefined}
          run={() => router.push(href)}
        />
      ))}
      <PageCommand name="Save this view" run={() => setSaving(true)} />
      <div className="flex shrink-0 sm:ml-auto">
        {open?.mayDelete && (
          <Form action={remove}>
            <input type="hidden" name="id" value={open.id} />
            <ConfirmButton question={`Delete the view "${open.name}"?`}>
              <Trash2 /> Delete view
            </ConfirmButton>
          </Form>
        )}
        {!open && (
          <Button variant="quiet" onClick={() => setSaving(true)}>
            <BookmarkPlus /> Save view
          </Button>
        )}
      </div>
      {isSaving && (
        <Dialog title="Save this view" close={() => setSaving(false)}>
          <Form action={saveAndClose} className="grid grid-cols-1 gap-3 p-4">
            <Field
              label="Name of the view"
              name="name"
              maxLength={60}
              required
              hint="It keeps the search, the order and the time range."
            />
            <div className="flex items-center justify-between">
              <label className="flex items-center gap-2 text-[13px]">
                <input type="checkbox" name="shared" disabled={!mayWrite} className="accent-accent" /> Share with the
                team
              </label>
              <SubmitButton>Save</SubmitButton>
            </div>
          </Form>
        </Dialog>
      )}
    </div>
  );
}
