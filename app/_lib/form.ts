import { unstable_rethrow } from "next/navigation";
import type { FormState } from "@/components/ui/form";
import { toAppError } from "@/lib/errors";

/** Runs a server action, and turns a failure into the message that its form shows. */
export async function formResult(work: () => Promise<string> | Promise<void>): Promise<FormState> {
  try {
    return { value: (await work()) ?? undefined };
  } catch (error) {
    // A redirect travels as an exception.
    unstable_rethrow(error);
    const { message } = toAppError(error);
    // "password: must have 8 characters" reads better as a sentence.
    return {
      error: message
        .replace(/(^|; )\w+\.\d+: (?=")/g, "$1")
        .replace(/^(\w)(\w*): (?=must|is )/, (_, first: string, rest: string) => `${first.toUpperCase()}${rest} `),
    };
  }
}
