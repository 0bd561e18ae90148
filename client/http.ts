import type { ErrorCode, Routes } from "./api";
import { SentryLensError } from "./error";
import { stringify } from "./json";

export interface Connection {
  /** Where SentryLens is served, such as http://localhost:3000. */
  url: string | URL;
  token?: string;
  /** Instead of the global one. */
  fetch?: (request: Request) => Promise<Response>;
}

export interface RequestOptions {
  signal?: AbortSignal;
  headers?: Record<string, string>;
  /** For the routes that take a file or log lines. Their input then goes in the query string. */
  body?: string | Blob | ArrayBuffer | Uint8Array;
}

export type Route = keyof Routes;

function requestOf({ url, token }: Connection, route: Route, input: object, options: RequestOptions): Request {
  const [method, template = ""] = route.split(" ");
  const fields = new Map<string, unknown>(Object.entries(input).filter(([, value]) => value !== undefined));
  const path = template.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = String(fields.get(name));
    // An address drops an empty part or one of dots, and would then be another route's.
    if (!fields.delete(name) || /^\.{0,2}$/.test(value))
      throw new SentryLensError("invalid_input", `${route} needs its ${name}.`);
    return encodeURIComponent(value);
  });
  const address = new URL(`${String(url).replace(/\/+$/, "")}/api/v1${path}`);
  const isJson = method !== "GET" && options.body === undefined;
  if (!isJson)
    for (const [name, value] of fields)
      address.searchParams.set(name, typeof value === "string" ? value : stringify(value));
  return new Request(address, {
    method,
    signal: options.signal,
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(isJson && { "content-type": "application/json" }),
      ...options.headers,
    },
    body: isJson ? stringify(Object.fromEntries(fields)) : (options.body as BodyInit | undefined),
  });
}

const notOurs = ({ status }: Response, route: Route) =>
  new SentryLensError(
    "bad_answer",
    `${route} was answered with status ${status}, and not by SentryLens. Check the url, and any proxy on the way.`,
    { status },
  );

async function failureOf(response: Response, route: Route): Promise<SentryLensError> {
  const body = (await response.json().catch(() => null)) as { error?: { code?: ErrorCode; message?: string } } | null;
  const { code, message } = body?.error ?? {};
  return code && message ? new SentryLensError(code, message, { status: response.status }) : notOurs(response, route);
}

export async function request<Name extends Route>(
  connection: Connection,
  route: Name,
  input: Routes[Name]["input"],
  options: RequestOptions = {},
): Promise<Routes[Name]["output"]> {
  options.signal?.throwIfAborted();
  const sent = requestOf(connection, route, input, options);
  const response = await (connection.fetch ?? fetch)(sent).catch((cause: unknown) => {
    options.signal?.throwIfAborted();
    const message = `Nothing answered at ${new URL(sent.url).origin}. Check the url, and that SentryLens is running.`;
    throw new SentryLensError("unreachable", message, { cause });
  });
  if (!response.ok) throw await failureOf(response, route);
  const type = response.headers.get("content-type") ?? "";
  const isFile = response.headers.has("content-disposition");
  if (!isFile && type.includes("html")) throw notOurs(response, route);
  const body = isFile ? response.blob() : type.includes("json") ? response.json() : response.text();
  return body as Promise<Routes[Name]["output"]>;
}
