/** Special-purpose addresses and AS numbers, which no registry holds and none is asked about. */
import type { Query } from '../../parsers/parser.js'
import { type Autnum, type Network, newAutnum, newNetwork } from '../../parsers/record.js'
import { type IpRange, parsePrefix } from '../../parsers/values/ip.js'
import { reverseRange } from '../../parsers/values/reverse.js'
import { Problem } from '../problem.js'
import { specialAsn, specialRange } from './special.js'

function describe({ name, rfc }: { name: string; rfc: string }): string {
  return `Set aside for a special purpose: ${name} (${rfc}). No registry assigns it to a holder.`
}

function reserve<T extends Network | Autnum>(record: T, handle: string, special: { name: string; rfc: string }): T {
  const remarks = [{ title: 'Special-purpose range', lines: [describe(special)] }]
  return { ...record, handle, name: special.name, allocation: 'SPECIAL-PURPOSE', status: ['reserved'], remarks }
}

export function reservedAnswer(query: Query): Network | Autnum | Problem | undefined {
  if (query.type === 'autnum') {
    const special = specialAsn(query.number)
    return special && reserve(newAutnum(special.first, special.last), `AS${special.first}`, special)
  }
  const range =
    query.type === 'ip' ? query : query.type === 'domain' && query.key.endsWith('.arpa') && reverseRange(query.key)
  const special = range && specialRange(range)
  if (!special) return undefined
  if (query.type === 'domain') return new Problem(404, 'Name reserved', describe(special))
  const { version, first, last } = parsePrefix(special.prefix) as IpRange
  return reserve(newNetwork(version, first, last), special.prefix, special)
}
