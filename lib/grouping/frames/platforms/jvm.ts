import { RANDOM_CLASS } from "../../generated-names";
import { dotted, type FramePlatform } from "../platform";

const RUNTIME =
  /^(?:java|javax|jakarta|jdk|sun|com\.sun|kotlin|kotlinx|scala|groovy|org\.codehaus\.groovy|org\.apache\.groovy|clojure|android|androidx|com\.android|dalvik|libcore)\./;
const SDK = /^io\.sentry\.(?!example|samples)/;
/** Two dollars mark a class made at run time, except in what Scala and Kotlin make of written code. */
const GENERATED_CLASS =
  /\$\$(?!anon|inlined|serializer)|\$\w*Proxy(?:\d+$|\$)|_\w*(?:Proxy|Subclass)$|_\$\$_|\.reflect\.\w*Accessor|\.invoke\.\w*(?:LambdaForm|Holder)/;
const GENERATED_METHOD =
  /^access\$|^\$r8\$|^-\$\$Nest\$|^-wrap\d|\$(?:default|adapted|suspendImpl)$|^[A-Z]{3,}\$|\$accessor\$/;

/** Compilers number anonymous classes, closures and scripts in the order in which they meet them. */
function stableClass(module: string): string {
  return module
    .replace(/(?:\/|\$\$(?!anon|inlined|serializer)|(?<=Proxy)\$).*/, "")
    .replace(RANDOM_CLASS, "")
    .replace(/(?<=\$|_closure|\$eval|\$Proxy|Accessor|\b[Ss]cript_?)\d+|__\d+|(?<=\.proxy)\d+/g, "")
    .replace(/\$+(?=\$|$)/g, "");
}

function stableMethod(name: string): string {
  // Android's desugaring appends the class to a lambda's name, after its number.
  return name.startsWith("lambda$")
    ? name.replace(/\$\d.*|\$[\da-f]{8}\$.*/, "").replace("lambda$null", "lambda")
    : name.replace(/\$original\$.*|[$-]\d+|(?<=\$lambda)\d+|(?<=^_jsp\w{1,80})_(?:005f)?\d+$|__\d+|-[\w-]{7}$/g, "");
}

export const jvm: FramePlatform = {
  name: "jvm",
  files: /\.(?:java|kts?|scala|groovy|gradle|clj[cs]?|jsp)$/,
  claims: ({ module, file, binary }) =>
    !/\.\w+$/.test(file) && (binary.includes(".jar") || /^[a-z]\w*\.(?:\w+\.)*(?:[A-Z$-]|\w+\$)/.test(module)),
  identify({ module, name }) {
    const [owner, method] = [stableClass(module), stableMethod(name)];
    return { key: dotted(owner, method), name: method, owner };
  },
  traitOf({ module, name }) {
    if (GENERATED_CLASS.test(module) || RANDOM_CLASS.test(module) || GENERATED_METHOD.test(name)) return "generated";
    if (SDK.test(module)) return "crash-handling";
    return RUNTIME.test(module) ? "library" : undefined;
  },
};
