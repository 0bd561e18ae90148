import { spawn } from "node:child_process";
import { once } from "node:events";
import { stopProcess } from "@/testing/product";

const SCRIPT = `const server = require("node:http").createServer((request, response) => request.resume().on("end", () => response.end("{}")));
  server.listen(0, "127.0.0.1", () => console.log(server.address().port));`;

export const BARE_SERVER = "a bare node:http server";

/** In a process of its own. It reads each body and throws it away. */
export async function startBareServer() {
  const child = spawn(process.execPath, ["--input-type=commonjs", "-e", SCRIPT]);
  const url = `http://127.0.0.1:${Number.parseInt(String(await once(child.stdout, "data")))}`;
  return { url, [Symbol.asyncDispose]: async () => void (await stopProcess(child)) };
}
