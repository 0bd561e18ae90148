import { hash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { transformSync } from "esbuild";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { deleteBundle } from "@/lib/actions/bundles";
import { createToken } from "@/lib/actions/tokens";
import { db } from "@/lib/db/client";
import { listBundles } from "@/lib/queries/releases";
import { withDatabase } from "@/testing/database";
import { eventEnvelope, storedEvents, withSenders } from "@/testing/senders";

withDatabase();
const newSender = withSenders();

const SOURCE = 'const password = "hunter2-hunter2";\nexport function pay(card) {\n  return card.charge(password);\n}\n';
const { code, map } = transformSync(SOURCE, {
  minify: true,
  sourcemap: true,
  sourcefile: "webpack://shop/./src/pay.js",
});
const URL = "https://shop.example/js/app.js?v=3";
const FRAME = { abs_path: URL, function: "a", lineno: 1, colno: code.indexOf("charge") + 1 };
const ORIGINAL = { function: "pay", file: "src/pay.js", line: 3 };

function bundleOf(files) {
  const entries = Object.entries(files).map(([url, content], index) => ({ path: `files/${index}`, url, content }));
  const manifest = JSON.stringify({
    release: "1",
    files: Object.fromEntries(entries.map(({ path, url }) => [path, { url }])),
  });
  const zip = zipSync(
    Object.fromEntries(
      [...entries, { path: "manifest.json", content: manifest }].map(({ path, content }) => [
        path,
        Buffer.from(content),
      ]),
    ),
  );
  return Buffer.concat([Buffer.from("SYSB\x02\0\0\0"), zip]);
}

async function newUploader() {
  const sender = await newSender();
  const call = async (path, body, token = sender.token) =>
    (await sender.post(`/api/0/organizations/any/${path}/`, body, { authorization: `Bearer ${token}` })).json();
  const putChunk = (bytes, name = hash("sha1", bytes), token) => {
    const form = new FormData();
    form.append("file", new Blob([bytes]), name);
    return call("chunk-upload", form, token);
  };
  const assemble = (bytes, checksum = hash("sha1", bytes)) =>
    call("artifactbundle/assemble", JSON.stringify({ checksum, chunks: [hash("sha1", bytes)] }));
  return {
    ...sender,
    putChunk,
    assemble,
    upload: (bytes) => putChunk(bytes).then(() => assemble(bytes)),
    async crash(frame = {}, rest = {}) {
      await sender.send(
        eventEnvelope({
          platform: "javascript",
          release: "1",
          exception: [{ type: "TypeError", stacktrace: { frames: [{ ...FRAME, ...frame }] } }],
          ...rest,
        }),
      );
      const { exceptions, unresolved } = (await storedEvents(sender.scope)).at(-1);
      return { ...exceptions[0].frames[0], why: unresolved[0]?.reason };
    },
  };
}

test.for([
  ["beside its script", { "~/js/app.js": code, "~/js/app.js.map": map }],
  [
    "by the script's comment",
    {
      "https://shop.example/js/app.js": `${code}//# sourceMappingURL=../maps/1.map`,
      "https://shop.example/maps/1.map": map,
    },
  ],
  [
    "inside its script",
    { "~/js/app.js": `${code}//# sourceMappingURL=data:application/json;charset=utf-8;base64,${btoa(map)}` },
  ],
  ["alone, with a mark and a guard before it", { "~/js/app.js.map": `\uFEFF)]}'\n${map}` }],
  ["in sections", { "~/js/app.js.map": `{"version":3,"sections":[{"offset":{"line":0,"column":0},"map":${map}}]}` }],
])("a map is found %s, and its source is masked", async ([, files]) => {
  const { upload, crash } = await newUploader();
  expect(await upload(bundleOf(files))).toEqual({ state: "ok", missingChunks: [] });
  const frame = await crash();
  expect(frame).toMatchObject({ ...ORIGINAL, source: { line: "  return card.charge(password);" }, why: undefined });
  expect(frame.source.before[0]).toBe('const password = "[redacted]";');
});

test("each frame that stays minified says why, and nothing is fetched for it", async () => {
  const { upload, crash } = await newUploader();
  await upload(bundleOf({ "~/js/app.js.map": map, "~/bare.js": code, "~/spoilt.js.map": "<html>" }));
  const cases = [
    [{}, { release: null }, "the event has no release"],
    [{}, { release: "2" }, "no file ~/js/app.js has been uploaded for release 2"],
    [{ lineno: 99 }, {}, "nothing at this line and column"],
    [{ colno: null }, {}, "without a line and column"],
    [{ abs_path: "https://shop.example/bare.js" }, {}, "uploaded without its source map"],
    [{ abs_path: "https://shop.example/spoilt.js" }, {}, "is not one"],
  ];
  for (const [frame, rest, why] of cases)
    expect(await crash(frame, rest)).toMatchObject({ function: "a", why: expect.stringContaining(why) });

  let requests = 0;
  const site = createServer((_, response) => response.end(String(++requests)));
  await once(site.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${site.address().port}`;
  await upload(bundleOf({ "~/linked.js": `${code}//# sourceMappingURL=${origin}/linked.js.map` }));
  for (const name of ["linked.js", "unknown.js"])
    expect((await crash({ abs_path: `${origin}/${name}` })).why).toBeDefined();
  site.close();
  expect(requests).toBe(0);
});

test("chunks and maps belong to their project, and go with their upload", async () => {
  const [own, other] = [await newUploader(), await newUploader()];
  const bundle = bundleOf({ "~/js/app.js.map": map });
  await own.upload(bundle);
  expect(await other.assemble(bundle)).toEqual({ state: "not_found", missingChunks: [hash("sha1", bundle)] });
  expect([(await own.crash()).function, (await other.crash()).function]).toEqual(["pay", "a"]);

  const [{ id }] = await listBundles(own.scope, 1);
  await expect(deleteBundle(other.scope, id)).rejects.toThrow("gone already");
  await deleteBundle(own.scope, id);
  expect(await db().sourceMap.count({ where: { projectId: own.scope.projectId } })).toBe(0);
  expect((await own.crash()).function).toBe("a");
});

test("an upload that is wrong is told what is", async () => {
  const { scope, upload, putChunk, assemble } = await newUploader();
  const bundle = bundleOf({ "~/a.js": code });
  const { token } = await createToken(scope, { name: "sender", scopes: ["ingest"] });
  expect((await putChunk(bundle, undefined, token)).detail).toContain("release");
  expect((await putChunk(bundle, "0".repeat(40))).detail).toContain("SHA-1");
  await putChunk(bundle);
  expect(await assemble(bundle, "0".repeat(40))).toMatchObject({
    state: "error",
    detail: expect.stringContaining("checksum"),
  });
  expect((await upload(Buffer.from("no zip"))).detail).toContain("not a ZIP");
  expect((await upload(Buffer.from(zipSync({})))).detail).toContain("manifest.json");

  const claiming = (size) => {
    const zip = Buffer.from(zipSync({ "manifest.json": Buffer.alloc(1_000_000, " ") }));
    zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
    return zip;
  };
  expect((await upload(claiming(2 ** 31))).detail).toContain("(bundleFileBytes)");
  expect((await upload(claiming(10))).detail).toContain("too many bytes");
  expect(await listBundles(scope, 5)).toEqual([]);
});
