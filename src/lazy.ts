export function lazy<T>(build: () => T): () => T {
  let value: T | undefined
  return () => (value ??= build())
}
