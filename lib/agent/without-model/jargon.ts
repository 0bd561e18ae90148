/** What engineers say, and what messages say instead. Each alternative is one or more words that must all be there. */
const ALTERNATIVES: [RegExp, string[]][] = [
  [/^(?:npes?|null-?(?:pointer|ref\w*))$/, ["null pointer", "null reference", "nil pointer"]],
  [/^(?:null|nil)s?$/, ["null", "nil", "nonetype", "undefined"]],
  [/^oom\w*$/, ["out of memory", "heap space", "memory error"]],
  [/^(?:db|database|sql)s?$/, ["database", "db", "sql", "postgres", "mysql"]],
  [/^(?:disks?|full|space|room|volume|enospc)$/, ["no space left", "enospc"]],
  [/^full$/, ["quota exceeded"]],
  [/^(?:ssl|tls|certs?)$/, ["tls", "ssl", "certificate"]],
  [/^e?-?mails?$/, ["smtp", "mail", "recipient"]],
  [/^(?:bounc\w+|undeliver\w+)$/, ["recipient rejected", "mailbox"]],
  [/^redis$/, ["6379"]],
  [/^postgres(?:ql)?$/, ["5432", "psycopg", "pg"]],
  [/^dns$/, ["enotfound", "unknown host", "getaddrinfo"]],
  [/^(?:timeouts?|hang\w*|hung|unresponsive)$/, ["timed out", "deadline exceeded", "etimedout"]],
  [/^(?:exhaust\w+|starv\w+|dry|saturat\w+)$/, ["limit reached", "too many"]],
  [/^5xx$/, ["500", "502", "503", "504"]],
  [/^unavailable$/, ["503"]],
  [/^4xx$/, ["400", "401", "403", "404", "429"]],
  [/^(?:rate-?limit\w*|throttl\w+)$/, ["throttling", "429"]],
  [/^(?:dupes?|double|twice)$/, ["duplicate"]],
  [/^(?:zip|zipcode|postcode)s?$/, ["postal"]],
  [/^(?:panic\w*|oob|bounds)$/, ["runtime error", "out of range"]],
  [/^(?:missing|absent)$/, ["key error", "undefined", "null", "nil"]],
  [/^(?:pars\w+|malformed)$/, ["syntax error", "format exception", "decode"]],
  [/^(?:divid\w+|div)$/, ["division"]],
  [/^(?:psp|acquirer)$/, ["processor", "gateway"]],
  [/^callbacks?$/, ["webhook"]],
  [/^(?:ruby|rails)$/, [".rb"]],
  [/^python$/, [".py"]],
  [/^(?:java|jvm)$/, [".java"]],
  [/^golang$/, [".go"]],
  [/^(?:js|javascript|front-?end)$/, [".js", ".ts"]],
  [/^(?:promo|discount|voucher)s?$/, ["coupon"]],
  [/^(?:lock-?ups?|block\w+)$/, ["deadlock"]],
  [/^conns?$/, ["connection"]],
  [/^local-?storage$/, ["storage"]],
];

/** An issue that does not name one of these is not about it, however alike the rest is. */
const PRODUCTS =
  /^(?:kafka|rabbit(?:mq)?|elastic(?:search)?|mongo(?:db)?|mysql|cassandra|dynamo(?:db)?|memcached?|redis|s3|sqs|lambda|kubernetes|k8s|docker|graphql|grpc|ldap|oauth|dns|cdn)$/;

export const isProduct = (word: string) => PRODUCTS.test(word);

/** Whether a word of a question names one particular thing: a product, an exception type, a number. */
export const isName = (word: string, question: string) =>
  isProduct(word) ||
  /\d{3}|.(?:error|exception)s?$/.test(word) ||
  (question.match(/(?<=[\w,] )\p{Lu}\p{Ll}\w+/gu) ?? []).some((written) => written.toLowerCase() === word);

export const alternativesOf = (word: string) =>
  ALTERNATIVES.flatMap(([said, written]) => (said.test(word) ? written : []));
