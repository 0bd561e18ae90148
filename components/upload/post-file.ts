import { z } from "zod";

const failureSchema = z.object({ error: z.object({ message: z.string() }) });

/** For the `catch` of reading a file. */
export function unreadable(cause: unknown): never {
  throw new Error("It cannot be read. If it is a folder, drop the files in it.", { cause });
}

/** `fetch` cannot tell how much of a body has gone. */
function post(url: string, body: Blob, onProgress: (share: number) => void): Promise<XMLHttpRequest> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded }) => onProgress(loaded / body.size);
    request.onload = () => resolve(request);
    request.onerror = () => reject(new Error("The connection broke. Upload it again: nothing is stored twice."));
    request.send(body);
  });
}

/** Fails with a message for the user. */
export async function postFile<Receipt>(
  url: string,
  body: Blob,
  schema: z.ZodType<Receipt>,
  onProgress: (share: number) => void,
): Promise<Receipt> {
  const answer = await post(url, body, onProgress);
  const receipt = schema.safeParse(answer.response).data;
  if (receipt) return receipt;
  if (answer.status === 401) throw new Error("You are signed out. Sign in, and upload it again.");
  throw new Error(
    failureSchema.safeParse(answer.response).data?.error.message ?? `The server answered ${answer.status}.`,
  );
}
