/** Counts the personal objects that a server of RIPE's kind gives, as its daily limit does. */
import type { PersonCounter } from '../../parser.js'

/** Whether an object counts: by its class, and whether it has an `abuse-mailbox`. */
export type IsPersonal = (type: 'person' | 'role', hasAbuseMailbox: boolean) => boolean

/** Persons are asked for by handle only, and a handle names one object. */
const BY_HANDLE = 1
/** An allowance for a line that lets a resource bring its contacts with it. */
const BY_REFERENCE = 20

const utf8 = new TextDecoder()

/** Whether the line's key is sought among persons or roles. The first `-T` is ours, whatever the key holds. */
export function asksForPersons(line: string): boolean {
  const types = /(?:^| )-T (\S+)/.exec(line)?.[1]
  return types === undefined || /person|role/.test(types)
}

function atMost(line: string): number {
  const words = line.split(' ')
  if (words.includes('--no-personal')) return 0
  if (!words.includes('-r')) return BY_REFERENCE
  return asksForPersons(line) ? BY_HANDLE : 0
}

/**
 * Only the start of a line decides, since a holder's text never stands there. The parser's decoding is not used: an
 * escape in a remark could switch its encoding, and it refuses the longest replies, which the registry counts too.
 */
function count(reply: Uint8Array, isPersonal: IsPersonal): number {
  const objects: { type: 'person' | 'role'; hasAbuseMailbox: boolean }[] = []
  let open: (typeof objects)[number] | undefined
  for (const line of utf8.decode(reply).toLowerCase().split('\n')) {
    if (line.startsWith('person:') || line.startsWith('role:')) {
      open = { type: line.startsWith('role:') ? 'role' : 'person', hasAbuseMailbox: false }
      objects.push(open)
    } else if (line.trim() === '') open = undefined
    else if (open && /^abuse-mailbox:\s*[^\s#]/.test(line)) open.hasAbuseMailbox = true
  }
  return objects.filter(({ type, hasAbuseMailbox }) => isPersonal(type, hasAbuseMailbox)).length
}

export function personsWhere(isPersonal: IsPersonal): PersonCounter {
  return { atMost, count: (reply) => count(reply, isPersonal) }
}
