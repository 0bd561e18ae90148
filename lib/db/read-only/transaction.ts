/** All of it ends with the transaction, which is always rolled back. JIT can neither be cancelled nor pays off. */
export const READ_ONLY = `SET TRANSACTION READ ONLY; SET LOCAL TimeZone = 'UTC'; SET LOCAL DateStyle = 'ISO, MDY';
  SET LOCAL IntervalStyle = iso_8601; SET LOCAL extra_float_digits = 1; SET LOCAL jit = off`;
