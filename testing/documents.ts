import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";

/** A PDF with whatever `draw` puts in it. It starts without a page. */
export function drawnPdf(
  draw: (pdf: PDFKit.PDFDocument) => void,
  options: PDFKit.PDFDocumentOptions = {},
): Promise<Buffer> {
  const info = { CreationDate: new Date("2026-03-04T12:00:00Z"), ...options.info };
  const pdf = new PDFDocument({ ...options, info, autoFirstPage: false });
  draw(pdf);
  pdf.end();
  return buffer(pdf);
}

/** A text that does not fit its page runs on to another. An empty line starts a paragraph. */
export function pdfOf(
  pages: { heading?: string; text: string }[],
  { title, author, password }: { title?: string; author?: string; password?: string } = {},
): Promise<Buffer> {
  return drawnPdf(
    (pdf) => {
      for (const { heading, text } of pages) {
        pdf.addPage();
        if (heading) pdf.font("Helvetica-Bold").fontSize(18).text(heading).moveDown(0.5);
        pdf.font("Helvetica").fontSize(11).text(text);
      }
    },
    { info: { ...(title && { Title: title }), ...(author && { Author: author }) }, userPassword: password },
  );
}

const GREY_PIXEL =
  "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==";

/** Each page is a picture, and has no text. */
export function scannedPdf(pages: number): Promise<Buffer> {
  return drawnPdf((pdf) => {
    for (let page = 0; page < pages; page++) pdf.addPage().image(GREY_PIXEL, 72, 72, { width: 468, height: 648 });
  });
}
