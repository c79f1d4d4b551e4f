/** Makes a parser of what a number registry's file says. */
import { decode } from '../decode.js'
import type { Parser, Query } from '../parser.js'
import { type Layout, openReply } from './common/reply.js'
import { arin } from './layouts/arin.js'
import { lacnic } from './layouts/lacnic.js'
import { rpsl } from './layouts/rpsl.js'
import type { NumberRegistry } from './registries/registry.js'

/** LACNIC and AFRINIC pass on other RIRs' replies, at times under their own banner. So data decides before banners. */
const RIR_SIGNS: [sign: RegExp, layout: Layout][] = [
  [/^(?:NetRange|ASNumber|OrgName|CustName):/im, arin],
  [/^(?:ownerid|nic-hdl-br):/im, lacnic],
  [/^(?:netname|as-name|mnt-by|org-name):/im, rpsl],
  [/^# ARIN WHOIS data/m, arin],
  [/^% Copyright (?:LACNIC|\(c\) Nic\.br)/m, lacnic],
  [/^% (?:This is the (?:RIPE|AfriNIC)|\[whois\.apnic)|^%ERROR:\d/m, rpsl],
]

/** LACNIC and registro.br print the asker's address in a comment, and RIPE's server does in a refusal. */
const OWN_ADDRESS =
  /^([%#].{0,200}?(?:\bIP(?: Client)?:|denied for|from (?:your )?(?:host|IP)) {0,8}\[?)[\da-f]*[.:\d][\da-f.:]*/gim

/** A key is one word, or for a name several. A word that began with punctuation could be a flag or an operator. */
const WORD = /^[\w:][\w.:/*-]*$/
const NAME = /^[\p{L}\p{N}][^\s\p{C}]*(?: [\p{L}\p{N}][^\s\p{C}]*)*$/u

function isSafe(query: Query): boolean {
  if (query.key.length > 255) return false
  if (query.type !== 'search') return WORD.test(query.key) && !query.key.includes('*')
  return (query.search === 'entities?fn' ? NAME : WORD).test(query.key)
}

export function toParser(registry: NumberRegistry): Parser {
  const { layout, possible } = registry
  const signs = RIR_SIGNS.some(([, known]) => known === layout) ? RIR_SIGNS : []
  // A doubled CR would put a blank line, which ends an object, after every attribute.
  const toText = (bytes: Uint8Array): string =>
    decode(bytes, registry.encoding).replaceAll('\r\r\n', '\r\n').replace(OWN_ADDRESS, '$1(withheld)')
  return {
    decode: toText,

    request(query) {
      if (!isSafe(query)) return { unsupported: 'pattern', possible: 'Each word must begin with a letter or a digit.' }
      return registry.request(query) ?? { unsupported: 'type', possible }
    },

    read(bytes, query, options) {
      const reply = openReply(toText, bytes, options)
      const reading = (signs.find(([sign]) => sign.test(reply.text))?.[1] ?? layout).read(reply, query)
      if (reading.outcome === 'results' && query.type === 'search' && registry.narrows?.(query)) {
        reading.truncated ??= 'limit'
      }
      return reading
    },
  }
}
