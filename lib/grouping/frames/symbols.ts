/** Without whatever stands between these brackets, however deeply they nest. */
export function withoutNested(text: string, open: string, close: string): string {
  let [kept, depth] = ["", 0];
  for (const character of text) {
    if (character === open) depth++;
    else if (character === close && depth > 0) depth--;
    else if (depth === 0) kept += character;
  }
  return kept;
}

/** "assertPositive" and "_assert_positive" are both "assert positive". */
export const wordsOf = (name: string) =>
  name
    .replace(/(?<=[a-z])(?=[A-Z])|[^A-Za-z]+/g, " ")
    .trim()
    .toLowerCase();

const OFFSET = / ?\+ ?(?:0x[\da-f]+|\d+)$/i;
/** Copies that an optimiser makes, and a symbol's version. */
const CLONE =
  / \[clone .*|(?:\.(?:isra|part|constprop|cold|lto_priv|llvm|localalias|clone|__uniq|\d+))+$|(?<=\w)@.*|\$(?:VARIANT|UNIX2003|NOCANCEL|INODE64).*|\[abi:\w+\]/g;
/** A library calls its own functions by hidden aliases, such as "__GI_raise". */
const ALIAS =
  /^\*?(?:__GI_+(?:libc_)?|__libc_(?=(?:[mc]alloc|realloc|free)$)|[A-Z]{2}__(?=[a-z])|_platform_|__interceptor_)/;
/** The C library picks one of these by the processor: "__memcpy_avx_unaligned". */
const FOR_A_PROCESSOR = /^__([a-z]+)_(?:s?sse\d|avx|evex|erms|ia32|neon|a?simd|sve|aarch64|generic|power\d|chk$).*/;
const OBJC_METHOD = /[-+]\[[^\]]+\]/;
const SWIFT_LEAD =
  /^(?:(?:implicit )?closure #\d+ .*? in |\(\d+\) \w+ resume partial function for |(?:generic |function signature )?speciali[sz]ation <.*> of |specialized |partial apply (?:forwarder )?for |merged |static |@objc )+/;
const OPERATOR = /\boperator ?(?:\(\)|[<>=!+*/%&|^~[\],-]+|(?:new|delete)(?:\[\])?)/;
const ANONYMOUS_NAMESPACE = /(?:\(anonymous namespace\)|`anonymous namespace'|_INTERNAL\w+)::/g;
/** As GCC, Clang and MSVC name them. A lambda is a part of the function in which it is written. */
const LAMBDA = /::(?:\{lambda|\$_\d|'lambda|<lambda|__l\d).*/;

/** A native function's name without its offset, aliases, template arguments, parameters and return type. */
export function stableSymbol(symbol: string): string {
  if (symbol === "<signal handler called>" || symbol.startsWith("Swift runtime failure")) return symbol;
  // Also within the name of one of its blocks: "__23-[Cart total]_block_invoke_2".
  const method = OBJC_METHOD.exec(symbol)?.[0];
  if (method) return method;
  const plain = symbol
    .replace(OFFSET, "")
    .replace(SWIFT_LEAD, "")
    .replace(CLONE, "")
    .replace(/^(?:__)?(\w+?)_block_invoke[_\d]*$/, "$1")
    .replace(ALIAS, "")
    .replace(FOR_A_PROCESSOR, "$1")
    .replace(ANONYMOUS_NAMESPACE, "")
    .replace(LAMBDA, "");
  const operator = OPERATOR.exec(plain);
  const path = withoutNested(withoutNested(plain.slice(0, operator?.index), "<", ">"), "(", ")")
    .replace(/ (?:->|const\b|volatile\b|noexcept\b|throws\b|async\b|\[with |: ).*/, "")
    .replace(/(?<=^|\s)std::__(?:1|ndk1|cxx11)::/, "std::");
  // MSVC names what it generates in words: "Cart::`scalar deleting destructor'".
  if (path.includes("`")) return path;
  const name = (operator ? path : path.trimEnd()).split(/[\s*&]/).at(-1) ?? "";
  return name + (operator?.[0] ?? "") || symbol;
}
