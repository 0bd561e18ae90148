import { dispatch } from "@/lib/api/dispatch";

/** Calls a REST route in this process: a GET, or with a body a POST, unless the route begins with its method. */
export async function rest(route: string, token: string | null, body?: unknown, headers: Record<string, string> = {}) {
  const [, method = "POST", path] = /^(?:([A-Z]+) )?(.*)$/s.exec(route) ?? [];
  const raw = typeof body === "string" || body instanceof Uint8Array;
  const response = await dispatch(
    new Request(`http://localhost${path}`, {
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      ...(body !== undefined && { method, body: raw ? (body as BodyInit) : JSON.stringify(body) }),
    }),
  );
  const text = await response.text();
  const isJson = response.headers.get("content-type")?.includes("json");
  return { status: response.status, body: isJson ? (JSON.parse(text) as unknown) : text };
}
