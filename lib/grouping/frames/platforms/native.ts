import { baseNameOf } from "../paths";
import type { FramePlatform } from "../platform";
import { stableSymbol } from "../symbols";

const UNNAMED = /^(?:\?*|<?(?:unknown|redacted|unavailable|optimized out)>?|0x[\da-f]+|_*lldb_unnamed_symbol.*)$/i;
const BINARY = /\.(?:so(?:\.[\d.]+)?|dylib|dll|exe)$/i;

/** A handler is running, or the process has begun to end itself. Names here are without their leading underscores. */
const CRASH_ENTRY = new RegExp(
  `^(?:${[
    "<signal handler called>|sigtramp|restore_rt|kernel_(?:rt_)?sigreturn|KiUserExceptionDispatch(?:er)?|UnhandledExceptionFilter",
    "raise|gsignal|abort(?:_message|_with_\\w+|_report_np)?|pthread_kill\\w*|RaiseException|RaiseFailFastException|invoke_watson",
    "w?assert(?:_fail(?:_base)?|_rtn|_perror_fail|2)?|(?:stack_)?chk_fail\\w*|fortify_fail\\w*|report_gsfailure|invalid_parameter\\w*",
    "libc_message\\w*|libc_fatal|malloc_(?:printerr|v?report|zone_error|assert)|Rtlp?(?:ReportCriticalFailure|\\w*HeapFailure)",
    "(?:std::|cxxabiv1::)?_*terminate|cxa_(?:re)?throw|cxa_pure_virtual|purecall|CxxThrowException|std::(?:__throw_\\w+|rethrow_exception)",
    "objc_(?:exception_(?:re)?throw|terminate)|\\+\\[NSException raise.*|-\\[NSAssertionHandler .*",
    "(?:Swift\\.)?_*(?:assertionFailure|fatalError\\w*|preconditionFailure)|swift_(?:unexpectedError|\\w*[fF]atalError)|Swift runtime failure.*",
  ].join("|")})$`,
);
const CRASH_HANDLING = /^(?:kernel_vsyscall|Unwind_\w+|gxx_personality\w*|sentry_\w+|sentrycrash\w+|[-+]\[Sentry.*)$/;
const GENERATED =
  /^(?:(?:reabstraction |dispatch |merged )?thunk (?:helper|for)|(?:non-)?virtual thunk|protocol witness for|partial apply|outlined |@objc |OUTLINED_FUNCTION)/;

/** By name too, since a stack with debug symbols names no binary and one without names no file. */
const RUNTIME_FUNCTION = new RegExp(
  `^(?:std::|Swift\\.|__gnu_cxx::|operator (?:new|delete)|_+(?:libc|cxa|IO|dl|int|lll|pthread|futex|dispatch|objc|swift|scrt)_|(?:pthread|objc|swift|dispatch|futex)_|_*(?:${[
    "(?:str|wcs)(?:n?len|n?(?:case)?cmp|[nl]?cpy|[nl]?cat|r?chr(?:nul)?|n?dup|str|tol|coll)|stpn?cpy|mem(?:p?cpy|move|set|cmp|r?chr)",
    "[mc]alloc|realloc|c?free|malloc_consolidate|unlink_chunk|tcache_(?:get|put)|v?(?:f|s|sn|as)?printf(?:_internal)?",
    "p?poll|epoll_p?wait|nanosleep|waitpid|syscall|exit|run_exit_handlers|qsort(?:_r)?|msort_with_tmp",
    "start|start_thread|thread_start|clone3?|BaseThreadInitThunk|RtlUserThreadStart|w?(?:Win)?[mM]ainCRTStartup",
  ].join("|")})$)`,
);
const RUNTIME_BINARY =
  /^(?:lib(?:c|m|dl|rt|pthread|stdc\+\+|c\+\+(?:abi|_shared)?|gcc_s|objc|swift\w+|system_\w+|dispatch|dyld)[.-]|ld[.-]|linux-(?:vdso|gate)|dyld|(?:ntdll|kernel32|kernelbase|ucrtbased?|msvc\w+|vcruntime\w+)\.dll)/i;
/** Apple's reports may name these without their folder, or not at all. */
const APPLE_FRAMEWORK = /^(?:(?:Core)?Foundation|UIKit\w*|AppKit|SwiftUI\w*|QuartzCore|GraphicsServices|CFNetwork)$/;
const APPLE_FUNCTION = /^[-+]\[_*(?:NS|UI)[A-Z]+[a-z]|^_*CF(?:[A-Z][a-z]|RUNLOOP)|^UIApplicationMain$/;
/** Not /usr/lib: on Linux, a program's own libraries lie there too. */
const SYSTEM_FOLDER =
  /\/System\/Library\/|^\/usr\/lib\/(?:system|swift)\/|^[a-z]:\/windows\/|^\/(?:system|apex|vendor)\//i;
const RUNTIME_SOURCE = /(?:^|\/)(?:sysdeps|nptl|glibc[^/]*|include\/c\+\+|libstdc\+\+-v3)\//;

/** Without its folder and version. */
export const binaryNameOf = (path: string) => baseNameOf(path).replace(/(?:-[\d.]+)?\.so[\d.]*$/, ".so");

/** C, C++, Objective-C and Swift. The function alone is the key: file and binary come and go with debug symbols. */
export const native: FramePlatform = {
  name: "native",
  files: /\.(?:[ch](?:c|h|pp|xx|\+\+)?|C|[it]pp|tcc|in[cl]|mm?|swift|[sS]|asm|vala|y|l)$|<compiler-generated>$/,
  claims: ({ module, file }) => (module ? BINARY.test(module) : !/\.\w+$/.test(file) || BINARY.test(file)),
  identify({ name: symbol, binary, module, file }) {
    if (!UNNAMED.test(symbol)) {
      const name = stableSymbol(symbol);
      return { key: name, name };
    }
    const fileName = binaryNameOf(binary || module || file);
    return { key: fileName && `${fileName}#?`, name: "", fileName };
  },
  traitOf({ name: symbol, path, binary, module }, { name }) {
    const bare = name.replace(/^_+/, "");
    if (CRASH_ENTRY.test(bare)) return "crash-entry";
    if (CRASH_HANDLING.test(bare)) return "crash-handling";
    if (GENERATED.test(symbol) || path.endsWith("<compiler-generated>")) return "generated";
    const holder = binary || module || (BINARY.test(path) ? path : "");
    const isSystem = RUNTIME_BINARY.test(baseNameOf(holder)) || SYSTEM_FOLDER.test(holder);
    if (APPLE_FRAMEWORK.test(holder) || APPLE_FUNCTION.test(name)) return "library";
    if (isSystem || RUNTIME_SOURCE.test(path) || RUNTIME_FUNCTION.test(name) || /^\*?__GI_/.test(symbol))
      return "library";
    return name ? undefined : "unnamed";
  },
};
