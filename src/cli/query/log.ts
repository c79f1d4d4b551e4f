/** The gateway's log, as sentences for a person. */
import { Writable } from 'node:stream'

/** The answer says this itself. */
const TOLD_ELSEWHERE = 'reply not understood'

/** Takes the log's JSON lines, which are always written whole. */
export function plainLog(tell: (sentence: string) => void): Writable {
  return new Writable({
    write(chunk, _encoding, done) {
      for (const line of String(chunk).split('\n').filter(Boolean)) {
        const { level, event, server, reason, error } = JSON.parse(line) as Record<string, string | undefined>
        if (level !== 'info' && event !== TOLD_ELSEWHERE)
          tell([event, server, reason ?? error].filter(Boolean).join(': '))
      }
      done()
    },
  })
}
