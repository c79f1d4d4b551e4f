/** Every answer that is not a record, in plain words. */

import { count } from '../../count.js'
import type { RdapError } from '../../rdap/types.js'
import type { Received } from './ask.js'
import type { Tone } from './statuses.js'

export interface Outcome {
  tone: Tone
  title: string
  meaning: string
  /** Asking again may give another answer. */
  isPassing?: boolean
}

const UNKNOWN = 'This says nothing about whether it is registered or free.'

export const NO_ANSWER: Outcome = {
  tone: 'bad',
  title: 'The gateway did not answer',
  meaning: `Check your connection. ${UNKNOWN}`,
  isPassing: true,
}

const FIXED: Record<number, [Tone, title: string, meaning: string, isPassing?: boolean]> = {
  400: [
    'warn',
    'That query was not accepted',
    'Nothing was learned about it. Check the spelling, or give a domain, a URL, an IP address, an AS number or a handle.',
  ],
  401: ['warn', 'A token is needed', 'Reload the page, and give a valid token as the password.'],
  403: ['warn', 'Withheld by the privacy policy', 'This service does not say whether such a record exists.'],
  422: ['warn', 'That search pattern is not supported', 'Nothing was searched. Try a pattern such as exam*.com.'],
  501: ['warn', 'This cannot be looked up here', UNKNOWN],
  502: ['bad', 'The registry gave no usable answer', UNKNOWN, true],
  504: ['bad', 'The registry took too long', UNKNOWN, true],
}

function notFound({ answer, path = '', registrable }: Received): Outcome {
  if (registrable) {
    const meaning = `This is a name under ${registrable}, and says nothing about whether that is registered or free.`
    return { tone: 'warn', title: 'No record of this host name', meaning }
  }
  if (/reserved/i.test((answer as RdapError).title))
    return { tone: 'warn', title: 'Reserved, and not free', meaning: 'The name is set aside or blocked.' }
  if (/^[a-z]+\?/.test(path)) return { tone: 'plain', title: 'No matches', meaning: 'The search found nothing.' }
  return path.startsWith('domain/')
    ? {
        tone: 'plain',
        title: 'Not registered',
        meaning: 'There is no record of this name. Only a registrar can say whether you can register it.',
      }
    : { tone: 'plain', title: 'No such record', meaning: 'The registry has no record of this.' }
}

export function outcomeOf(received: Received): Outcome {
  const { status, retryAfter } = received
  if (status === 404) return notFound(received)
  if (status === 429) {
    const wait = retryAfter ? `in ${count(retryAfter, 'second')}` : 'later'
    return {
      tone: 'warn',
      title: 'Too many queries for now',
      meaning: `Try again ${wait}. ${UNKNOWN}`,
      isPassing: true,
    }
  }
  const [tone, title, meaning, isPassing] = FIXED[status] ?? ['bad', 'The gateway failed', UNKNOWN, true]
  return { tone, title, meaning, isPassing }
}
