import { redirect } from "next/navigation";
import { links } from "@/lib/links";
import { requireProject } from "./_lib/session";

export default async function Home() {
  redirect(links.project((await requireProject()).project.slug));
}
