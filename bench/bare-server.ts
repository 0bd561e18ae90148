import { spawn } from "node:child_process";
import { once } from "node:events";
import { stopProcess } from "@/testing/product";

const HANDLERS = {
  "a bare node:http server": `request.resume().on("end", () => response.end("{}"))`,
  "one that only parses the JSON": `{
    const chunks = [];
    request.on("data", (chunk) => chunks.push(chunk)).on("end", () => {
      for (const line of Buffer.concat(chunks).toString().trimEnd().split("\\n")) JSON.parse(line);
      response.end("{}");
    });
  }`,
};

/** In a process of its own. It reads each body and throws it away. */
export async function startBareServer(name: keyof typeof HANDLERS = "a bare node:http server") {
  const script = `const server = require("node:http").createServer((request, response) => ${HANDLERS[name]});
    server.listen(0, "127.0.0.1", () => console.log(server.address().port));`;
  const child = spawn(process.execPath, ["--input-type=commonjs", "-e", script]);
  const kill = () => child.kill();
  process.on("exit", kill);
  const url = `http://127.0.0.1:${Number.parseInt(String(await once(child.stdout, "data")))}`;
  return {
    name,
    url,
    async [Symbol.asyncDispose]() {
      process.off("exit", kill);
      await stopProcess(child);
    },
  };
}
