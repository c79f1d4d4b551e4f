import { ServerResponse } from 'node:http'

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

const SOON = Promise.resolve()

/** Is sent when the rest of its batch has been answered too, so that the system calls follow one another. */
export class BatchedResponse extends ServerResponse {
  override end(...args: unknown[]): this {
    SOON.then(() => super.end(...(args as []))).catch((error) => this.destroy(error))
    return this
  }
}
