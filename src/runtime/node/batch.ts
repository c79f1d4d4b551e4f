/**
 * Work is done in batches, at the end of each turn of the event loop. Running the same code for many requests is much
 * faster than having system calls between them, which empty the processor's caches.
 */
import { type IncomingMessage, ServerResponse } from 'node:http'

let due: Promise<void> | undefined

/** Resolves at the end of this turn of the event loop, for all who wait at once. */
export function nextBatch(): Promise<void> {
  due ??= new Promise((resolve) =>
    setImmediate(() => {
      due = undefined
      resolve()
    }),
  )
  return due
}

/** Set while a batch of requests is being answered. */
let unsent: (() => void)[] | undefined

/** Is sent when the rest of its batch has been answered too. */
export class BatchedResponse extends ServerResponse {
  override end(...args: unknown[]): this {
    if (unsent) unsent.push(() => super.end(...(args as [])))
    else super.end(...(args as []))
    return this
  }
}

/** Gives a function that takes a request's response, to be answered in the next batch. `answer` must not throw. */
export function inBatches(
  answer: (request: IncomingMessage, response: ServerResponse) => unknown,
): (response: ServerResponse) => void {
  const waiting: ServerResponse[] = []

  function run(): void {
    const sends: (() => void)[] = []
    unsent = sends
    for (const response of waiting.splice(0)) answer(response.req, response)
    unsent = undefined
    for (const send of sends) send()
  }

  return (response) => {
    if (waiting.push(response) === 1) nextBatch().then(run)
  }
}
