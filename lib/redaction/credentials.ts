import { passwordFlags } from "./password-flags";
import { type Finder, patternFinder, REDACTED, searchFrom } from "./spans";
import { isFilledIn, looksRandom } from "./values";

// Secrets that are known by their shape, or by the syntax around them. Every repetition here is bounded or has a
// guard on its left, so that hostile text is read in linear time.

/** In `https://bob:pw@example.com/users/a@b.c`, the later @ belongs to the path. */
const endsInWebPath = ({ input, index, groups }: RegExpExecArray) =>
  /https?$/i.test(input.slice(Math.max(0, index - 5), index)) &&
  /@(?:localhost|[\w-]+[.:][\w.:-]+)\//.test(groups?.secret ?? "");

const PROVIDER_KEYS = [
  /(?:AKIA|ASIA)[A-Z\d]{16}\b/, // AWS
  /(?:gh[pousr]_|github_pat_|glpat-|npm_|hf_|dop_v1_|shp(?:at|ss|ca)_|whsec_|sntry[su]_|xox[abeprs]-|xapp-)[\w+=-]{20}[\w+=-]*/,
  /[sr]k_(?:live|test)_\w{10}\w*/, // Stripe
  /sk-(?=[\w-]{0,80}?[A-Za-z\d]{16})[\w-]{20}[\w-]*/, // Anthropic, OpenAI
  /(?:AIza|GOCSPX-|ya29\.|pypi-AgE|hvs\.)[\w-]{24}[\w-]*/,
  /SG\.[\w-]{16,32}\.[\w-]{20}[\w-]*/, // SendGrid
];
const PROVIDER_HINTS =
  `akia asia ghp_ gho_ ghu_ ghs_ ghr_ _pat_ glpat- npm_ hf_ dop_v1 shpat_ shpss_ shpca_ whsec_ sntry xox xapp-
  k_live k_test sk- aiza gocspx ya29 pypi- hvs. sg.`.split(/\s+/);

const KEY_BEGINS = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY(?: BLOCK)?-----/g;
const KEY_ENDS = /-----(?:END|BEGIN) /g;
/** An encrypted key opens with these, whose punctuation must not pass for its end. */
const KEY_HEADERS = /^(?:(?:\s|\\[nr]){1,8}(?:Proc-Type|DEK-Info): [\w,-]{1,100}){0,2}/;
const KEY_CUT_SHORT = /[^\w+/=\s\\]|\s[a-z]{1,12} /g;

const privateKeys: Finder = {
  hints: ["private key"],
  find(text, found) {
    for (const { 0: header, index } of text.matchAll(KEY_BEGINS)) {
      const start = index + header.length;
      const marker = searchFrom(text, KEY_ENDS, start);
      const body = start + (KEY_HEADERS.exec(text.slice(start, start + 300))?.[0].length ?? 0);
      const end = text.startsWith("-----END", marker) ? marker : searchFrom(text, KEY_CUT_SHORT, body);
      if (/[\w+/]{16}/.test(text.slice(start, end))) found.push({ start, end, replacement: REDACTED });
    }
  },
};

export const CREDENTIAL_FINDERS: Finder[] = [
  privateKeys,
  patternFinder(
    PROVIDER_HINTS,
    new RegExp(`(?<![\\w-])(?:${PROVIDER_KEYS.map(({ source }) => source).join("|")})`, "g"),
    {
      // npm_config_registry_timeout is no key.
      accept: ([key]) => /\d|[a-z][A-Z]|^A|^[sr]k_/.test(key),
    },
  ),
  patternFinder(["eyj"], /(?:(?<![\w-])|(?<=%3D|%20))eyJ[\w-]{8}[\w-]*(?:\.[\w-]*){1,3}\.[\w-]*/g),
  patternFinder(["bearer"], /\bbearer(?: |%20)(?<secret>[\w+/~-][\w+/=.~-]{6}[\w+/=.~-]*)/gi, {
    accept: ({ groups }) => /\d|[a-z][A-Z].*[A-Z]/.test(groups?.secret?.slice(0, 100) ?? ""),
  }),
  patternFinder(["basic "], /\bBasic (?<secret>[A-Za-z\d+/]{8,2000}={0,2})/g, {
    accept: ({ groups }) => /^[ -9;-~]*:[ -~]*$/.test(Buffer.from(groups?.secret ?? "", "base64").toString("latin1")),
  }),
  // The password runs to the last @, since people do not encode the ones within it.
  patternFinder(
    ["@"],
    /:\/\/[^\s:/?#"[]{0,200}:(?!\d{1,5}[/?#,])(?<secret>(?:[^\s/",]{1,500}|(?:[^\s@":]){1,200}))(?=@[\w[/])/g,
    {
      accept: isFilledIn,
    },
  ),
  // One with both an @ and a slash reads like a host and a path. Only a query or the next URL is sure to end it.
  patternFinder(
    ["@"],
    /:\/\/[^\s:/?#"[]{0,200}:(?!\d{1,5}[/?#,])(?<secret>(?:(?![?&;]\w{1,40}=|:\/\/)[^\s",]){1,200})(?=@[\w[/])/g,
    { accept: (match) => isFilledIn(match) && !endsInWebPath(match) },
  ),
  patternFinder(["@"], /:\/\/(?<secret>[\w%.~-]{20,500})(?=@)/g, {
    accept: ({ groups }) => looksRandom(groups?.secret ?? ""),
  }),
  // Go's MySQL driver, and Oracle's.
  patternFinder(
    ["@tcp(", "@unix(", "jdbc:oracle"],
    /(?:(?<![\w.-])[\w.-]{1,64}:(?=[^\s:]{1,100}@(?:tcp|unix)\()|jdbc:oracle:\w{1,8}:\w{1,64}\/)(?<secret>[^\s@]{1,100})(?=@)/g,
  ),
  patternFinder(["key=", "sig=", "code="], /[?&](?:key|sig|code)=(?<secret>[\w%+/=.~-]{16}[\w%+/=.~-]*)/g, {
    accept: ({ groups }) => looksRandom(groups?.secret?.slice(0, 100) ?? ""),
  }),
  patternFinder(
    ["hooks.slack", "webhooks", "telegram"],
    /(?:hooks\.slack\.com\/services\/|discord(?:app)?\.com\/api\/webhooks\/|api\.telegram\.org\/bot)(?<secret>[\w/:-]{20,300})/g,
  ),
  patternFinder(
    ["identified", "password"],
    /\b(?:identified (?:with \S{1,40} )?(?:by|as) (?:password )?|password(?: for \S{1,100} ?= ?| is | |\())e?\\?'(?![ ,)])(?<secret>(?:[^'\\\n]|''|\\[^'\n]|\\'(?=\w)){1,500})(?=\\?')/gi,
    { accept: isFilledIn },
  ),
  patternFinder(["password "], /\bpassword (?:is )?\\?"(?![,:)}\]])(?<secret>[^\s"\\]{1,200})(?=\\?")/gi, {
    accept: isFilledIn,
  }),
  patternFinder(["identified"], /\bIDENTIFIED BY \\?"?(?!PASSWORD|RANDOM)(?<secret>[^\s'"\\;]{1,200})/g, {
    accept: isFilledIn,
  }),
  patternFinder(
    ["curl "],
    /\bcurl (?:\S{1,200} ){0,12}?(?:-u ?|--user[ =])["']?[^\s:]{1,100}:(?<secret>[^\s"'\\]{1,200})/g,
    { accept: isFilledIn },
  ),
  passwordFlags,
];
