import { z } from "zod";

// Apart from the readers, because the browser reads it too.

/** A transcript is text in the form "Speaker: words". */
export const DOCUMENT_FORMATS = ["markdown", "html", "pdf", "text", "json", "srt", "vtt", "transcript"] as const;
export type DocumentFormat = (typeof DOCUMENT_FORMATS)[number];

/** Where in its document a text stands. */
export const placeSchema = z.object({
  /** The path of headings above it, outermost first. */
  headings: z.array(z.string()),
  page: z.int().optional(),
  speaker: z.string().optional(),
  /** As the transcript counts it: "12:05", "1:02:33". */
  time: z.string().optional(),
});
export type Place = z.infer<typeof placeSchema>;

/** What stands under one heading on one page, or what one speaker said in one go. Together they are the document. */
export const sectionSchema = placeSchema.extend({
  /** With its own heading line, where it begins with one. */
  markdown: z.string(),
});
export type Section = z.infer<typeof sectionSchema>;

export const contentSchema = z.object({
  format: z.enum(DOCUMENT_FORMATS),
  /** The one that it gives itself. */
  title: z.string().optional(),
  /** Front matter, or a PDF's author, dates and number of pages. */
  metadata: z.record(z.string(), z.string()),
  sections: z.array(sectionSchema),
  /** What whoever adds it should know, such as pages without text. */
  notes: z.array(z.string()),
});
export type Content = z.infer<typeof contentSchema>;

/** What a search finds: a section, a part of a long one, or a few short turns of a transcript. */
export const passageSchema = placeSchema.extend({
  /** The index of the section in which it begins. */
  section: z.int(),
  /** Markdown, without the heading line. */
  text: z.string(),
});
export type Passage = z.infer<typeof passageSchema>;

export type CountTokens = (text: string) => number;

/** What the reader of one format finds. */
export type Reading = Pick<Content, "sections"> & Partial<Content>;
