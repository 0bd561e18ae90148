/** Opens a page from the top bar, or from its menu. */
export async function openPage(page, name) {
  const pages = page.getByRole("navigation", { name: "Pages", exact: true });
  const link = pages.getByRole("link", { name, exact: true });
  await pages.waitFor();
  if (!(await link.isVisible())) await pages.getByRole("button", { name: "More pages" }).click();
  await link.click();
}
