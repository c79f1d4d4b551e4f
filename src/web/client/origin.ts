/** Says whether an answer was translated or fetched, and from which host. */
import type { PageAnswer } from '../contract.js'
import { type Child, el } from './dom.js'

const WORDS = {
  whois: { how: 'Translated from WHOIS', other: "the registry's RDAP service" },
  rdap: { how: "Fetched from the registry's RDAP service", other: 'WHOIS' },
}

export function originLine({ protocol, server, explanation }: PageAnswer): Child {
  if (!protocol || !server) return undefined
  const { how, other } = WORDS[protocol]
  const isFallback = explanation?.replies.some(
    (reply) => !reply.isRegistrar && (reply.protocol ?? 'whois') !== protocol,
  )
  return el('p', 'origin', el('strong', '', how), ` at ${server}`, isFallback && `, since ${other} gave no answer`)
}
