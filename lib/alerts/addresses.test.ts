import { expect, onTestFinished, test } from "vitest";
import { readSettings } from "@/lib/settings";
import { startReceiver } from "@/testing/receivers";
import { isAllowedAddress } from "./addresses";
import { post } from "./post";

// Only judged as text. Nothing is sent to any of these.
const PRIVATE =
  `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 169.254.1.1 172.16.0.1 172.31.255.255 192.0.2.1 192.168.1.1 198.18.0.1
  224.0.0.1 255.255.255.255 :: ::1 ::10.0.0.1 ::ffff:10.0.0.1 ::ffff:7f00:1 64:ff9b::a00:1 2002:a00:1:: 2001::1 fc00::1 fd12::1
  fe80::1 fec0::1 ff02::1 localhost 0x7f.1`.split(/\s+/);
const PUBLIC = ["11.0.0.1", "172.32.0.1", "::ffff:11.0.0.1", "2a00::1"];

test("only public addresses are allowed, and those in the operator's networks", () => {
  const allowed = (networks) => [...PRIVATE, ...PUBLIC].filter((address) => isAllowedAddress(address, networks));
  expect(allowed([])).toEqual(PUBLIC);
  expect(allowed(["10.1.0.0/16", "127.0.0.1", "fd00::/8"])).toEqual([
    "10.1.2.3",
    "127.0.0.1",
    "::ffff:7f00:1",
    "fd12::1",
    ...PUBLIC,
  ]);
  expect(() => readSettings({}, { SENTRYLENS_ALERT_NETWORKS: "true" })).toThrow("must list addresses or networks");
});

test("a server on loopback gets nothing, by any name, until it is allowed; and a redirect is not followed", async () => {
  const { url, received, answers, close } = await startReceiver();
  onTestFinished(close);
  for (const host of ["127.0.0.1", "localhost", "2130706433", "127.1", "[::ffff:127.0.0.1]"])
    await expect(post(url.replace("127.0.0.1", host), "{}", {}, [])).rejects.toThrow("is a private address");
  expect(received).toEqual([]);

  answers.push({ status: 307, headers: { location: `${url}/elsewhere` } });
  expect((await post(url.replace("127.0.0.1", "localhost"), "{}", {}, ["127.0.0.1"])).status).toBe(307);
  expect(received.map(({ path }) => path)).toEqual(["/"]);
});
