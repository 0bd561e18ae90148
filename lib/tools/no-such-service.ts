import { formatCount, shorten } from "@/lib/text";

const NAMED = 30;

/** What to tell someone who asked for a service that the project lacks. Nothing, if it has it. */
export function noSuchService(asked: string, services: string[]): string | undefined {
  if (services.some((service) => service.toLowerCase() === asked.toLowerCase())) return undefined;
  const more = services.length > NAMED ? ` and ${formatCount(services.length - NAMED)} more` : "";
  const known = services.length > 0 ? `It has ${services.slice(0, NAMED).join(", ")}${more}.` : "No event names one.";
  return `This project has no service "${shorten(asked, 80)}". ${known}`;
}
