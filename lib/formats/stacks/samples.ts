/** Printed stacks, for the tests of the parsers and of joining. */
const printed = (text: TemplateStringsArray) => text.raw.join("").replaceAll("→", "\t").replaceAll("\\`", "`").slice(1);

export const SAMPLES = {
  javaSuppressed: printed`
java.lang.RuntimeException: no order
→at shop.Orders.submit(Orders.java:41)
Caused by: java.lang.IllegalStateException: closed
for the night
→at shop.Store.open(Store.java:7)
→Suppressed: java.io.IOException: on close
→→at shop.Files.close(Files.java:9)
→→Suppressed: java.lang.Error: nested
→→→... 9 more
→Caused by: java.io.EOFException
→→at shop.Files.read(Files.java:3)
Caused by: java.sql.SQLException: deadlock
→... 8 more`,
  pythonChain: printed`
Traceback (most recent call last):
  File "cart.py", line 8, in lookup
    return prices[sku]
           ~~~~~~^^^^^
KeyError: 'sku'

During handling of the above exception, another exception occurred:

Traceback (most recent call last):
  File "main.py", line 3, in <module>
    submit()
shop.declined: got ValueError: no`,
  pythonGroup: printed`
  + Exception Group Traceback (most recent call last):
  |   File "main.py", line 8, in run
  |     async with TaskGroup() as tasks:
  | ExceptionGroup: tasks failed (3 sub-exceptions)
  +-+---------------- 1 ----------------
    | Traceback (most recent call last):
    |   File "cart.py", line 1, in total
    | ValueError: bad
    +---------------- 2 ----------------
    | ExceptionGroup: inner (1 sub-exception)
    +-+---------------- 1 ----------------
      | Traceback (most recent call last):
      |   File "mail.py", line 3, in send
      | KeyError: 'to'
      +------------------------------------
    +---------------- 3 ----------------
    | OSError: 3
    +------------------------------------

The above exception was the direct cause of the following exception:

Traceback (most recent call last):
  File "main.py", line 9, in <module>
RuntimeError: gave up`,
  nodeCrash: printed`
node:internal/modules/cjs/loader:1568
  throw err;
  ^

Error: Cannot find module 'nope'
Require stack:
- /srv/main.js
    at Module._load (node:internal/modules/cjs/loader:1341:5)
    at start (/srv/main.js:1:1) {
  code: 'MODULE_NOT_FOUND',
  requireStack: [ '/srv/main.js' ]
}

Node.js v24.21.0`,
  nodeGroup: printed`
AggregateError: All promises were rejected
    at quote (/srv/rates.js:3:9) {
  [errors]: [
    TypeError: no rate
        at parse (/srv/feed.js:1:20) {
      [cause]: RangeError: too late
          at check (/srv/feed.js:9:4)
    },
    Error: refused
        at connect (/srv/bank.js:2:28),
    Error: closed
        at read (/srv/bank.js:7:2)
  ]
}`,
  goPanic: printed`
panic: runtime error: invalid memory address or nil pointer dereference
[signal SIGSEGV: segmentation violation code=0x1 addr=0x0 pc=0x4a08c4]

goroutine 21 [running]:
example.com/shop/cart.(*Cart).Total(0x0?, {0x0?, 0x0?})
→/srv/cart/cart.go:5 +0x4
main.Map[...](...)
→/srv/main.go:7
created by main.main in goroutine 1
→/srv/main.go:9 +0x85

goroutine 1 [sync.WaitGroup.Wait]:
sync.(*WaitGroup).Wait(0xcd831910020)
→/usr/local/go/src/sync/waitgroup.go:206 +0x85
exit status 2`,
  goRepanic: printed`
panic: first [recovered]
→panic: again

goroutine 1 [running]:
main.main.func2()
→/srv/main.go:10 +0x53
panic({0x4ab520?, 0x4d1538?})
→/usr/local/go/src/runtime/panic.go:860 +0x13a
main.main()
→/srv/main.go:12 +0xb9`,
  goZap: printed`
go.uber.org/zap.(*Logger).Error
→/root/go/pkg/mod/go.uber.org/zap@v1.27.0/logger.go:263
main.charge
→/srv/pay.go:31
runtime.main
→/usr/local/go/src/runtime/proc.go:283`,
  dotnetInner: printed`
Unhandled exception. System.AggregateException: One or more errors occurred.
 ---> Shop.OrderException: no order
 ---> System.Net.Sockets.SocketException (111): Connection refused
   at System.Net.Sockets.Socket.Connect(EndPoint remoteEP)
   --- End of inner exception stack trace ---
   at Shop.Orders.<SubmitAsync>d__4.MoveNext() in C:\My Shop\Orders.cs:line 41
--- End of stack trace from previous location ---
   at Shop.Cart..ctor(List\`1 items, Int32[] counts)
   --- End of inner exception stack trace ---
   at Shop.Program.Run[T]() in /src/Program.cs:line 9
 ---> (Inner Exception #1) System.TimeoutException: late
   at Shop.Mail.Send()<---`,
  dotnetFramework: printed`
System.Exception: outer ---> System.FormatException: inner
   at Shop.Price.Parse(String text)
   --- End of inner exception stack trace ---
   at Shop.Cart.Total()`,
  rubyUncaught: printed`
/srv/cart.rb:9:in 'Shop::Cart#total': no total (Shop::Failed)
→from <internal:kernel>:168:in 'Kernel#loop'
→from /srv/main.rb:3:in '<main>'
/srv/cart.rb:7:in \`/': divided by 0 (ZeroDivisionError)
→from /srv/cart.rb:7:in \`block in total'`,
  rails: printed`
[7f3a] NoMethodError (undefined method \`name' for nil):
[7f3a]
[7f3a] actionpack (7.0.4) lib/action_controller/metal.rb:6:in \`send_action'
[7f3a] app/views/posts/show.html.erb:5
[7f3a] app/controllers/posts_controller.rb:22:in \`show'`,
  railsCause: printed`
ActiveRecord::StatementTimeout (locked)
Caused by: SQLite3::BusyException (busy)

Information for: ActiveRecord::StatementTimeout (locked):

app/models/post.rb:3:in 'Post#publish'

Information for cause: SQLite3::BusyException (busy):

app/models/post.rb:2:in 'Post#publish'`,
  phpChain: printed`
PHP Fatal error:  Uncaught PDOException: gone in a flash in /srv/src/Db.php:12
Stack trace:
#0 [internal function]: App\Db->{closure:/srv/src/Db.php:11}('a(1): b')
#1 /srv/index.php(4): array_map(Object(Closure), Array)
#2 {main}

Next App\Failed: no order in /srv/src/Cart.php:35
Stack trace:
#0 /srv/index.php(17): App\Cart::build(4410)
#1 {main}
  thrown in /srv/src/Cart.php on line 35`,
  laravel: printed`
Error: late {"exception":"[object] (App\\Late(code: 0): late at /srv/vendor/http/Client.php:16)
[stacktrace]
#0 /srv/app/Pay.php(64): Http\\Client->send(Object(Http\\Request))
#1 {main}

[previous exception] [object] (PDOException(code: HY000): gone at /srv/app/Db.php:5)
[stacktrace]
#0 {main}
"}`,
  rustShort: printed`
thread 'main' (8533) panicked at src/main.rs:2:43:
assertion \`left == right\` failed
  left: 1
 right: 2
note: run with \`RUST_BACKTRACE=1\` environment variable to display a backtrace`,
  rustOld: printed`
thread 'main' panicked at 'no 'sku', sorry', src/cart.rs:4:5
note: run with \`RUST_BACKTRACE=1\` environment variable to display a backtrace`,
  rustBacktrace: printed`
thread 'worker' panicked at src/cart.rs:1:21:
no total
stack backtrace:
   0:     0x55dd80c85514 - core[c1f1a4ba060b9bfa]::panicking::panic_fmt
   1:     0x55dd80c5e2a7 - shop::Cart::total::hf21f289f39ea3723
                               at ./src/cart.rs:1:21
   2:     0x55dd80c600de - main
note: Some details are omitted, run with \`RUST_BACKTRACE=full\` for a verbose backtrace.`,
};
