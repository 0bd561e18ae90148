/** What a model must know to write a query, beside the tables. */
export const DIALECT =
  "The dialect is PostgreSQL's SELECT, with joins, windows, subqueries and WITH. Times are UTC: timestamp > now() - interval '7 days'. " +
  "It also has contains(text, part), similarity(a, b) by meaning, JOIN … ON nearest(a.text, b.text, k), " +
  "and, at the cost of model calls, semantic_classify(text, ARRAY['label', …]), semantic_predicate(text, 'statement'), " +
  "semantic_map(text, 'instruction'), semantic_extract(text, 'JSON Schema') and the aggregate semantic_reduce(text, 'instruction'). " +
  "A model is asked once for each distinct input, so give it issues.title rather than events.message where that will do.";
