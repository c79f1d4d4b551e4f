/** For text that is kept, because a slice would keep its whole reply in memory. */
export const copyOf = (text: string): string => [...text].join('')

/** Remembers answers for short texts that recur from reply to reply, such as labels, statuses and placeholders. */
export function memo<T>(answer: (text: string) => T, limit: number): (text: string) => T {
  const known = new Map<string, T | null>()
  return (text) => {
    let found = known.get(text)
    if (found === undefined) {
      const copy = copyOf(text)
      found = answer(copy) ?? null
      if (known.size >= limit) known.clear()
      known.set(copy, found)
    }
    return (found ?? undefined) as T
  }
}
