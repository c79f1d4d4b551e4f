/** A document as a client would have it from JSON, without the cost of writing and reading the text. */

/** A copy that shares nothing with `value`, and lacks its undefined members. Only for the gateway's own members. */
export function asSent<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(asSent) as T
  const copy = {} as T
  for (const key in value) {
    const member = value[key]
    if (member !== undefined) copy[key] = asSent(member)
  }
  return copy
}
