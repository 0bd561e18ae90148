import type { Identity } from "./platform";
import type { Reading } from "./read";

const IN_THE_CHAIN = /middlewares?(?![a-z])|Middlewares?(?![a-z])|[iI]nterceptors?(?![a-z])|\bdecorators?\.py/;
const WRAPPER =
  /^(?:_*(?:(?:a?sync|inner|func)_)?(?:wrapper|wrapped|wrap|inner|decorator|decorated)(?:_(?:func(?:tion)?|fn|view|method))?|(?:internalD|d)oFilter\w*|intercept)$/;
const ADVICE = /(?:Filter|Aspect|Advice)\.(?:filter|invoke|\w*[aA]round\w*|On\w+Execut\w+)$/;
const CONTINUES =
  /(?:\.doFilter|(?:Point|Invocation|Chain)\w*\.proceed|HandlerFunc\.ServeHTTP|[#.](?:call|invoke)_?[nN]ext)$/;

/** Whether its name says that it only wraps the call: middleware, a filter, an interceptor or a decorator. */
export function isNamedAsPassThrough({ key, name }: Identity, platform: string): boolean {
  if (platform === "native") return false;
  // Only the last folder or package: a whole product may be called middleware.
  const near = key
    .split(platform === "jvm" || platform === "dotnet" ? "." : /[/\\]/)
    .slice(platform === "go" ? -1 : -3);
  return WRAPPER.test(name) || ADVICE.test(key) || IN_THE_CHAIN.test(near.join(" "));
}

/** Whether this is what a link of such a chain calls to hand the request on. */
export function continuesChain({ key, name, platform, trait }: Reading): boolean {
  return CONTINUES.test(key) || (platform === "javascript" && name === "next" && trait === "vendored");
}
