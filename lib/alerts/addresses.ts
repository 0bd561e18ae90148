import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import { AppError } from "@/lib/errors";

const GLOBAL_V6 = ipaddr.IPv6.parseCIDR("2000::/3");

/**
 * Whether a message may go to an IP address: one on the public internet, or in a network that the operator has listed.
 * An IPv4 address that is wrapped in IPv6 is judged as itself, and the other ways to embed one are not public.
 */
export function isAllowedAddress(text: string, networks: string[]): boolean {
  if (!isIP(text)) return false;
  const address = ipaddr.process(text);
  const isPublic = address.range() === "unicast" && (address instanceof ipaddr.IPv4 || address.match(GLOBAL_V6));
  const isIn = (network: string) => {
    const [base, bits] = ipaddr.parseCIDR(
      network.includes("/") ? network : `${network}/${isIP(network) === 4 ? 32 : 128}`,
    );
    return base.kind() === address.kind() && address.match(base, bits);
  };
  return isPublic || networks.some(isIn);
}

export const privateAddress = (host: string) =>
  new AppError(
    "forbidden",
    `${host} is a private address, and alerts go only to public ones. The operator can allow it in SENTRYLENS_ALERT_NETWORKS.`,
  );

/** A host that is an IP address is never looked up, so it is judged here. `URL` has already undone its odd spellings. */
export function refusePrivateHost({ hostname }: URL, networks: string[]): void {
  const host = hostname.replace(/^\[|\]$/g, "");
  if (isIP(host) && !isAllowedAddress(host, networks)) throw privateAddress(host);
}
