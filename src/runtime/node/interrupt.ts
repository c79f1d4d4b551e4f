/** Ctrl-C and SIGTERM: the first asks the run to stop, and the next ends the process as it would any other. */

const SIGNALS = ['SIGINT', 'SIGTERM'] as const
/** `npx` and `timeout` pass on a signal that the process has had already. */
const ECHO_MS = 200

/** Gives a function that stops listening, unless a signal has come. */
export function onInterrupt(stop: (signal: string) => void): () => void {
  let hasCome = false
  const forget = (): void => {
    for (const signal of SIGNALS) process.off(signal, listener)
  }
  const listener = (signal: string): void => {
    if (hasCome) return
    hasCome = true
    setTimeout(forget, ECHO_MS).unref()
    stop(signal)
  }
  for (const signal of SIGNALS) process.on(signal, listener)
  return () => {
    if (!hasCome) forget()
  }
}
