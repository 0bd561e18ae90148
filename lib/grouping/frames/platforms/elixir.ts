import { dotted, type FramePlatform } from "../platform";

const RUNTIME =
  /^(?::?(?:erlang|lists|maps|gen|gen_\w+|proc_lib|supervisor|ets|timer|erl_\w+|elixir\w*)|Kernel|Enum|Enumerable|Stream|Map|List|Keyword|String|Access|Task|GenServer|Agent|Process)\./;
/** "anonymous fn/2 in Cart.total/1" and "-total/1-fun-0-" are parts of total/1. */
const CLOSURE = /^anonymous fn\/\d+ in |"?-(\w+[?!]?\/\d+)-(?:fun|lc|lbc|mc)\b.*/;

export const elixir: FramePlatform = {
  name: "elixir",
  files: /\.(?:exs?|erl|h?eex)$/,
  identify(site) {
    const module = site.module.replace(/^Elixir\./, "");
    const name = site.name.replace(CLOSURE, "$1").replace(/^Elixir\./, "");
    return { key: name.replace(/^:/, "").startsWith(`${module}.`) ? name : dotted(module, name), name };
  },
  traitOf({ path }, { key }) {
    if (key.startsWith("Sentry.")) return "crash-handling";
    return RUNTIME.test(key) || /(?:^|\/)deps\//.test(path) ? "library" : undefined;
  },
};
