import type { Frame } from "@/lib/formats/event";

/** A frame for tests, written "function | file | module | package". */
export function frameOf(text: string): Frame {
  const [name, file, module, binary] = text.split(/ ?\|(?: |$)|^\|/).map((part) => part || undefined);
  return { function: name, file, module, package: binary };
}

/** For each platform: a key, then the ways in which its frame appears from run to run and release to release. */
export const SAME_FRAMES: Record<string, [key: string, ...frames: string[]][]> = {
  jvm: [
    [
      "com.acme.Cart.lambda$total",
      "lambda$total$0 | Cart.java | com.acme.Cart",
      "lambda$total$12 | | com.acme.Cart",
      "lambda$total$3$com-acme-Cart | Cart.java | com.acme.Cart",
      "lambda$total$5f3a9c1e$1 | | com.acme.Cart",
    ],
    ["com.acme.Cart.run", "run | Cart.java | com.acme.Cart$1", "run | Cart.java | com.acme.Cart$14$2"],
    ["com.acme.Cart$Maker.sum", "sum | | com.acme.Cart$Maker$k3XbQ9pL", "sum | | com.acme.Cart$Maker$1870216433"],
    ["com.acme.Cart$Line$TaxRates.sum", "sum | Cart.java | com.acme.Cart$Line$TaxRates"],
    ["com.acme.Cart$Companion$getTotal.invoke", "invoke | Cart.kt | com.acme.Cart$Companion$getTotal$1"],
    ["com.acme.Cart$Line.sum", "sum | Cart.java | com.acme.Cart$Line"],
    [
      "com.acme.Cart$pay.invokeSuspend",
      "invokeSuspend | Cart.kt | com.acme.Cart$pay$1",
      "invokeSuspend | Cart.kt | com.acme.Cart$pay$2$1",
    ],
    ["com.acme.Cart.pay$lambda", "pay$lambda$0 | Cart.kt | com.acme.Cart", "pay$lambda-3 | Cart.kt | com.acme.Cart"],
    [
      "shop.Cart.$anonfun$total",
      "$anonfun$total$1 | Cart.scala | shop.Cart$",
      "$anonfun$total$7 | Cart.scala | shop.Cart",
    ],
    [
      "shop.Cart$_total_closure.doCall",
      "doCall | Cart.groovy | shop.Cart$_total_closure2",
      "doCall | Cart.groovy | shop.Cart$_total_closure11",
    ],
    ["Script.run", "run | Script1.groovy | Script1", "run | Script88.groovy | Script88"],
    [
      "shop.cart$total$fn.invoke",
      "invoke | cart.clj | shop.cart$total$fn__1234",
      "invoke | cart.clj | shop.cart$total$fn__98",
    ],
  ],
  dotnet: [
    [
      "Shop.Cart.Total",
      "Total | Cart.cs | Shop.Cart",
      "MoveNext | | Shop.Cart+<Total>d__4",
      "<Total>b__12_0 | Cart.cs | Shop.Cart+<>c",
      "<Total>b__0 | | Shop.Cart+<>c__DisplayClass7_0",
      "Total { <lambda> } | | Shop.Cart",
      "<Total>g__Sum|2_1 | | Shop.Cart",
    ],
    ["Shop.Store.Find", "Find[T] | | Shop.Store`1", "Find<T>(int id) | Store.cs | Shop.Store<Order>"],
  ],
  javascript: [
    [
      "assets/index.js#total",
      ...["Bq3xK9aZ", "WzRkqTnb", "Dk8_vN1e", "tY5-hG0s", "-aB3x_Qz", "4f9a1c7e", "HQ2NVXTA"].map(
        (hash) => `total | https://${hash}.example/assets/index-${hash}.js?v=3`,
      ),
    ],
    [
      "js/main.chunk.js#total",
      "total | /static/js/main.8e2f1c9a.chunk.js",
      "Object.total | /static/js/main.00417265.chunk.js",
    ],
    [
      "chunks/chunk.js#total",
      "total | app:///_next/static/chunks/4821-9f2c1a7be03d5e44.js",
      "total | /_next/static/chunks/77.0c1d2e3f4a5b6c7d.js",
    ],
    [
      "main.js#total",
      "total | https://a.example/main-5XKQ2ZTB.js",
      "total | https://b.example/main.3f1c09a2b7d4e5f6.js",
    ],
    [
      "assets/cart.js",
      "e | /assets/cart-Bq3xK9aZ.js",
      "t.Xt | /assets/cart-WzRkqTnb.js",
      "$Ze | /assets/cart-C7mPw2Lr.js",
      "? | /assets/cart-4f9a1c7e.js",
    ],
    [
      "src/cart.js#total",
      "async Cart.total | /srv/releases/41/src/cart.js",
      "Cart.prototype.total | webpack://shop/./src/cart.js",
      "pay/total | file:///app/src/cart.js",
      "total$1 | src/cart.js",
    ],
    ["(page)#pay", "pay | https://shop.example/orders/17", "pay | https://shop.example/orders/blue-shoes?a=1"],
    ["src/S3Client.js#get", "get | src/S3Client.js"],
    ["src/HTTPAuth.js#get", "get | src/HTTPAuth.js"],
    [
      "static/_buildManifest.js#go",
      "go | /_next/static/Xk3v9QpL2mWz7RtB5nYc1/_buildManifest.js",
      "go | /_next/static/b7Hq0ZsD4kPw9XeM2uVf6/_buildManifest.js",
    ],
    ["src/user-settings.js#go", "go | src/user-settings.js"],
    ["src/admin-UserCard.js#show", "show | src/admin-UserCard.js"],
    ["src/oauth2-callback.js#show", "show | src/oauth2-callback.js"],
  ],
  python: [
    [
      "shop/views.py#payout",
      "payout | shop/views.py | shop.views",
      "payout | /srv/r-2026/shop/views.py",
      "payout | C:\\apps\\shop-1.4.2\\views.py",
      "Views.payout | /opt/shop_7f9c2ab/views.py",
    ],
    [
      "job.py#run",
      "run | /tmp/tmpab_xkqzr/job.py",
      "run | /srv/releases/brave-otter/job.py",
      "run | /srv/current/job.py",
      "run | /srv/9f2c1a7/job.py",
      "run | /x/_MEI48213/job.py",
    ],
    ["*.py#run", "run | /tmp/tmpab_xkqzr.py", "run | /tmp/tmp81hd0a2k.py"],
    ["temporal/temperature.py#read", "read | app/temporal/temperature.py"],
    ["app/iso20022.py#read", "read | app/iso20022.py"],
    ["v2/views.py#list", "list | api/v2/views.py"],
    ["templates/cart.html#root", "root | /srv/templates/cart.html"],
  ],
  ruby: [
    [
      "models/cart.rb#total",
      "total | app/models/cart.rb",
      "block (2 levels) in total | /srv/releases/7/app/models/cart.rb",
      "block in Cart#total | app/models/cart.rb",
    ],
    [
      "carts/show.html.erb",
      "_app_views_carts_show_html_erb___1234567_8900 | app/views/carts/show.html.erb",
      "_app_views_carts_show_html_erb__99887766_120 | app/views/carts/show.html.erb",
    ],
  ],
  php: [
    ["App\\Cart::total", "App\\Cart::total | /srv/releases/211/src/Cart.php", "total | /srv/src/Cart.php | App\\Cart"],
    [
      "App\\Cart::{closure}",
      "App\\Cart::App\\{closure} | src/Cart.php",
      "App\\Cart::{closure:App\\Cart::total():12} | src/Cart.php",
    ],
    [
      "src/Cart.php#class@anonymous::run",
      "class@anonymous/srv/1/src/Cart.php:12$0::run | src/Cart.php",
      "class@anonymous/srv/2/src/Cart.php:19$a3::run | src/Cart.php",
    ],
    [
      "views/*.php#include",
      "include | cache/views/0a1b2c3d4e5f60718293a4b5c6d7e8f9.php",
      "include | cache/views/ffee2c3d4e5f60718293a4b5c6d7e8aa.php",
    ],
    [
      "__Template::show",
      "__Template_0a1b2c3d4e5f60718293a4b5::show | a.php",
      "__Template_99ab2c3d4e5f60718293a4b5::show | b.php",
    ],
  ],
  go: [
    [
      "example.com/shop.Cart.Total.func",
      "(*Cart).Total.func1 | /b/1/cart.go | example.com/shop",
      "Cart.Total.func3.2 | cart.go | example.com/shop/v2",
    ],
    ["main.Map", "Map[...] | main.go | main", "Map[go.shape.int] | main.go | main"],
  ],
  rust: [
    [
      "shop::Cart::total",
      "shop::Cart::total::hf21f289f39ea3723",
      "shop[c1f1a4ba060b9bfa]::Cart::total | src/cart.rs",
      "shop::Cart::total::{{closure}}",
      "shop::Cart<T>::total::{async_fn#0} | src/cart.rs",
      "<shop::Cart as shop::Priced>::total",
    ],
  ],
  native: [
    [
      "cart_total",
      "cart_total | src/cart.c",
      "cart_total | | | /usr/lib/libshop.so.2",
      "cart_total.isra.0.cold",
      "cart_total@@SHOP_1.2",
      "cart_total + 0x1c",
      "cart_total(cart*) [clone .part.3]",
    ],
    [
      "shop::Cart::add",
      "shop::Cart<int, std::less<int> >::add(Item const&) const",
      "void shop::Cart<long>::add<Box>(Box&&) | cart.h",
      "shop::(anonymous namespace)::Cart::add",
      "shop::Cart::add(int)::{lambda(int)#2}::operator()(int) const",
      "shop::Cart::add(int)::$_7::operator()",
    ],
    ["shop::Money::operator<", "shop::Money::operator<(shop::Money const&) const", "bool shop::Money<int>::operator<"],
    [
      "memcpy",
      "__memcpy_avx_unaligned",
      "__memcpy_ssse3_back | ../sysdeps/x86_64/memcpy.S",
      "__GI_memcpy",
      "_platform_memcpy",
    ],
    ["-[Cart total:]", "-[Cart total:] | Cart.m", "__14-[Cart total:]_block_invoke_2"],
    [
      "Cart.total",
      "Cart.total(for:) | Cart.swift",
      "closure #2 (Int) -> () in Cart.total(for: Shop.User) -> Swift.Int",
      "specialized Cart.total<A>(for:)",
      "(1) suspend resume partial function for Cart.total(for:)",
    ],
  ],
  dart: [
    [
      "shop/cart.dart#Cart.total",
      "Cart.total | package:shop/cart.dart",
      "Cart.total.<anonymous closure>.<fn> | package:shop/cart.dart",
    ],
  ],
  elixir: [
    [
      "Shop.Cart.total/1",
      "Shop.Cart.total/1 | lib/cart.ex | Shop.Cart",
      "anonymous fn/2 in Shop.Cart.total/1 | lib/cart.ex | Elixir.Shop.Cart",
      "-total/1-fun-3- | lib/cart.ex | Shop.Cart",
    ],
  ],
};

/** Stacks, innermost first. Each frame follows its role, which has a star if the frame counts. */
export const JUDGED_STACKS: Record<string, string> = {
  "a failed assertion in C": `
    crash-handling __kernel_vsyscall
    crash-handling *__GI_raise | ../sysdeps/raise.c
    crash-handling __GI_abort | abort.c
    crash-handling shop_log_message
    crash-handling shop_assertion_failed
    app* cart_total
    unnamed ??
    app* main
    library __libc_start_main`,
  "a signal handler": `
    crash-handling waitpid
    crash-handling show_crash_dialog
    crash-handling <signal handler called>
    app* write_log
    app* cart_total`,
  "a corrupted heap": `
    crash-handling raise
    crash-handling malloc_printerr
    library _int_free | malloc.c
    library __GI___libc_free
    app* cart_clear | | | /usr/lib/libshop.so.2`,
  "an uncaught C++ exception": `
    crash-handling abort
    crash-handling __gnu_cxx::__verbose_terminate_handler()
    crash-handling __cxa_throw
    crash-handling std::__throw_out_of_range(char const*)
    library std::vector<int>::at(unsigned long)
    app* shop::Cart::line(int)`,
  "a crash in a binary without symbols": `
    unnamed | | | /lib/libc.so.6
    unnamed* ?? | | | /usr/lib/libimage.so.4
    app* load_picture`,
  "a crash in the system, with only main of the program": `
    library* objc_msgSend | | | /usr/lib/libobjc.A.dylib
    library* -[UIView layout] | | | /System/Library/Frameworks/UIKit
    app* main`,
  Swift: `
    crash-handling _assertionFailure(_:_:file:line:flags:)
    app* Cart.total() | Cart.swift
    generated protocol witness for Priced.total() in conformance Cart
    generated thunk for @escaping @callee_guaranteed () -> ()`,
  "a JVM server": `
    library parseInt | | java.lang.Integer
    library read | | org.frame.json.Reader
    app* total | | com.acme.Cart
    generated total | | com.acme.Cart$$EnhancerByFrame$$9f2c1a
    generated accept | | com.acme.Cart$$Lambda$41/0x0000000800c4b840
    generated access$000 | | com.acme.Cart
    generated find | | jdk.proxy2.$Proxy88
    app* show | | com.acme.Pages
    generated invoke | | jdk.internal.reflect.GeneratedMethodAccessor58
    library invoke | | java.lang.reflect.Method
    library handle | | org.frame.web.Dispatcher
    pass-through doFilter | | com.acme.Timing
    library run | | java.lang.Thread`,
  "JVM frames that name their jar": `
    library take | | org.pool.Pool | pool-5.1.jar
    app* insert | | com.acme.Orders | classes/
    app* run | | com.acme.tools.Batch | tools-1.0.jar`,
  ".NET": `
    crash-handling ThrowKeyNotFoundException | | System.ThrowHelper
    app* Total | Cart.cs | Shop.Cart
    generated HandleNonSuccessAndDebuggerNotification | | System.Runtime.CompilerServices.TaskAwaiter
    generated lambda_method41
    pass-through InvokeAsync | | Shop.TimingMiddleware`,
  "a browser": `
    library get | chrome-extension://abcdef/content.js
    app* total | https://shop.example/assets/cart-Bq3xK9aZ.js
    generated Generator.next
    library commit | https://shop.example/assets/vendor-WzRkqTnb.js
    crash-handling sentryWrapped | https://shop.example/assets/index-Dk8_vN1e.js`,
  "Node's middleware": `
    app* show | /srv/src/cart.js
    library next | /srv/node_modules/router/index.js
    pass-through stopwatch | /srv/src/server.js
    library process | node:internal/process/task_queues`,
  "Python's wrappers and mutual recursion": `
    app* caption | site/tree.py
    generated <listcomp> | site/tree.py
    app* walk | site/tree.py
    app* visit | site/tree.py
    repeat walk | site/tree.py
    pass-through wrapper | site/cache.py
    pass-through __call__ | site/middleware/timing.py
    crash-handling patched | /venv/site-packages/sentry_sdk/wsgi.py`,
  "middleware that threw": `
    library loads | /usr/lib/python3.12/json/__init__.py
    app* __call__ | site/middleware/auth.py
    pass-through __call__ | site/middleware/timing.py`,
  "a Go panic": `
    crash-handling report.func1 | /srv/recover.go | main
    crash-handling gopanic | /usr/local/go/src/runtime/panic.go | runtime
    app* save | /srv/save.go | main
    library HandlerFunc.ServeHTTP | /usr/local/go/src/net/http/server.go | net/http
    pass-through timed.func1 | /srv/main.go | main`,
  "a Rust panic": `
    crash-handling rust_begin_unwind
    crash-handling core::option::unwrap_failed
    app* shop::total | src/cart.rs
    library std::panicking::try
    app* shop::main | src/main.rs`,
  "libraries alone": `
    library* read | /gems/pg-1.5.4/lib/pg.rb
    library* query | /gems/pg-1.5.4/lib/pg.rb`,
};

export function stackOf(text: string): { role: string; frame: Frame }[] {
  return text
    .trim()
    .split(/\n */)
    .map((line) => ({ role: line.slice(0, line.indexOf(" ")), frame: frameOf(line.slice(line.indexOf(" ") + 1)) }));
}
