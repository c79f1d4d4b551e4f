/** Standard output, whose failure no command may pass over. */
import { fstatSync, writeFileSync } from 'node:fs'

/** `onFailure` is called once, with the system's code. A reader such as `head` may close the pipe early, which is none. */
export function watchOutput(onFailure: (code: string) => void): void {
  const { stdout } = process
  // Node makes one write to a file, and does not notice if the disk took only a part of it.
  if (fstatSync(stdout.fd).isFile())
    stdout._write = (chunk: Uint8Array, _encoding, done) => {
      try {
        writeFileSync(stdout.fd, chunk)
      } catch (error) {
        return done(error as Error)
      }
      done()
    }
  let hasFailed = false
  stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'EPIPE' || hasFailed) return
    hasFailed = true
    onFailure(code ?? message)
  })
}
