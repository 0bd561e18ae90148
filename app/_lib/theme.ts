import { cookies } from "next/headers";
import { type Theme, THEME_COOKIE, THEMES } from "@/components/shell/themes";

/** Read on the server, so that the first paint is already right. */
export async function chosenTheme(): Promise<Theme> {
  const chosen = (await cookies()).get(THEME_COOKIE)?.value;
  return THEMES.find((theme) => theme === chosen) ?? "system";
}
