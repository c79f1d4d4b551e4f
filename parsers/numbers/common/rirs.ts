/** The five RIRs, as their replies name each other. */
import type { Elsewhere, Failure } from '../../parser.js'
import { failureIn, type Phrases } from './outcomes.js'
import { type Notes, type Reply, unanswered } from './reply.js'

const RIRS: [name: RegExp, server: string][] = [
  [/\bARIN\b|American Registry for Internet Numbers/i, 'whois.arin.net'],
  [/\bRIPE\b/i, 'whois.ripe.net'],
  [/\bAPNIC\b|Asia Pacific Network Information Cent/i, 'whois.apnic.net'],
  [/\bLACNIC\b|Latin American and Caribbean IP address/i, 'whois.lacnic.net'],
  [/\bAFRINIC\b|African Network Information Cent/i, 'whois.afrinic.net'],
]

/** The server of the one RIR that the text names. A reply can thus send us to no other host. */
export function rirNamedIn(text: string): string | undefined {
  const named = RIRS.filter(([name]) => name.test(text))
  return named.length === 1 ? named[0]?.[1] : undefined
}

export function elsewhere(server: string | undefined): Elsewhere {
  return server ? { outcome: 'elsewhere', server } : { outcome: 'elsewhere' }
}

export const ASK_APNIC: Elsewhere = elsewhere('whois.apnic.net')

const NOT_HELD: Phrases = [
  [/\bnot (?:found|allocated|assigned|managed|registered)|\bno (?:match|data|found|record)/, 'not-found'],
]

/** KRNIC and TWNIC know only their part of APNIC's space, so where they have no record APNIC decides. */
export function withoutRecord(reply: Reply, notes: Notes): Elsewhere | Failure {
  const failure = failureIn(reply, notes, NOT_HELD)
  return failure?.outcome === 'not-found' ? ASK_APNIC : (failure ?? unanswered(reply, false))
}
