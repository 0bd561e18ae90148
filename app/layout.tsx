import type { Metadata } from "next";
import type { ReactNode } from "react";
import { chosenTheme } from "./_lib/theme";
import "./globals.css";

export const metadata: Metadata = { title: { default: "SentryLens", template: "%s · SentryLens" } };

// Every page reads the database, which is not open while the application is built.
export const dynamic = "force-dynamic";

export default async function RootLayout({ children }: { children: ReactNode }) {
  return (
    <html lang="en" data-theme={await chosenTheme()}>
      <body className="bg-canvas text-sm text-ink antialiased">{children}</body>
    </html>
  );
}
