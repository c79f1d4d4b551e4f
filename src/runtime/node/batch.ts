let due: Promise<void> | undefined

/**
 * Resolves at the end of this turn of the event loop, for all who wait at once. Their next steps then run side by side,
 * which is much faster than with system calls between them emptying the processor's caches.
 */
export function nextBatch(): Promise<void> {
  due ??= new Promise((resolve) =>
    setImmediate(() => {
      due = undefined
      resolve()
    }),
  )
  return due
}
