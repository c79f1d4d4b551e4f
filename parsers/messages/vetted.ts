/** "Not registered" needs a WHOIS server's own word. These checks hold for every parser, an operator's included. */

import type { Parser, Reading } from '../parser.js'
import { withoutAddresses, withoutMarks } from '../values/legal-text.js'
import { type Asked, pointerIn } from './pointers.js'
import { looksLikeWeb, opensAsWeb } from './web.js'

function isAbsence(reading: Reading): boolean {
  if (reading.outcome === 'results') return reading.records.length === 0 && !reading.followUps?.length
  return reading.outcome === 'not-found'
}

export function vetted(parser: Parser, servers: Omit<Asked, 'key'>): Parser {
  return {
    ...parser,
    read(reply, query, options) {
      if (opensAsWeb(reply)) return { outcome: 'web-page' }
      const reading = parser.read(reply, query, options)
      if (!isAbsence(reading)) return reading
      const text = parser.decode(reply)
      if (looksLikeWeb(text)) return { outcome: 'web-page' }
      const pointer = pointerIn(text, { key: query.key.toLowerCase(), ...servers })
      if (pointer === undefined) return reading
      return { outcome: 'points-elsewhere', message: withoutAddresses(withoutMarks(pointer.slice(0, 160))) }
    },
  }
}
