import { dotted, type FramePlatform } from "../platform";

const RUNTIME = /^(?:System|Microsoft|Windows|Mono|Interop|Internal)\b/;
const THROWING = /^Sentry\.|ThrowHelper\b|^System\.Runtime\.ExceptionServices\./;
const GENERATED =
  /^(?:\(unknown\)\.)?(?:lambda_method|InvokeStub_|CallSite\.Target)|^System\.Runtime\.CompilerServices\.|(?:^|\.)Proxies\.|^generatedProxy|^DynamicClass\./;
/** "<Total>b__3_0", "<Total>d__4.MoveNext" and "<Total>g__Sum|2_1" are all parts of the method Total. */
const WRITTEN = /<([\w.$]+)>(?:[a-z]__|\$)/;
const COMPILER_CLASS = /[.+/]<|\+_Closure\$/;
/** Type arguments, parameters, Sentry's "{ <lambda> }", and the numbers of lambdas in F# and Visual Basic. */
const DECORATION =
  /`\d+|\[[^[\]]*\]|(?<=\w)<[^<>]*>| ?[({].*|@\d[\d-]*|(?<=_Lambda\$)__[\d-]+|(?<=^lambda_method)\d+|(?<=Proxy)_\d+/g;

export const dotnet: FramePlatform = {
  name: "dotnet",
  files: /\.(?:cs|vb|fs|cshtml|razor)$/,
  claims: ({ module, file, name, binary }) =>
    !file && (binary.includes("Version=") || /^[A-Z]\w*[.+]/.test(module) || name.startsWith("lambda_method")),
  identify({ module, name }) {
    const owner = (module.split(COMPILER_CLASS, 1)[0] ?? "").replace(DECORATION, "").replaceAll("+", ".");
    const method = WRITTEN.exec(`${module}.${name}`)?.[1] ?? name.replace(DECORATION, "");
    return { key: dotted(owner, method), name: method, owner };
  },
  traitOf(_, { key }) {
    if (GENERATED.test(key)) return "generated";
    if (THROWING.test(key)) return "crash-handling";
    return RUNTIME.test(key) ? "library" : undefined;
  },
};
