import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { cache } from "react";
import { memberScope } from "@/lib/auth/membership";
import { signedInUser } from "@/lib/auth/sessions";
import { links, REQUESTED_PATH_HEADER } from "@/lib/links";

export interface ProjectPageProps {
  params: Promise<{ project: string }>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export const currentUser = cache(async () => signedInUser(new Headers(await headers())));

/** Every page and action calls this itself: a layout is not run again when the user moves between its pages. */
export const requireProject = cache(async (slug?: string) => {
  const user = await currentUser();
  if (!user) {
    const requested = (await headers()).get(REQUESTED_PATH_HEADER);
    redirect(links.signIn(requested?.startsWith("/p/") ? requested : undefined));
  }
  return { user, ...((await memberScope(user.id, slug)) ?? notFound()) };
});
