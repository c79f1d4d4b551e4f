/** The personal objects in an RDAP answer, for the registries that limit how many an address is given. */
import type { Reading } from '../../parsers/parser.js'
import type { WhoisRecord } from '../../parsers/record.js'
import { childrenOf } from '../records.js'

/** Set aside for a request until its answer is counted. RDAP cannot be asked to leave persons out. */
export const PERSONS_EXPECTED = 10

export function personsIn(reading: Reading): number {
  const handles = new Set<unknown>()
  const visit = (record: WhoisRecord): void => {
    if (record.type === 'entity' && (record.kind === 'individual' || record.kind === 'group'))
      handles.add(record.handle ?? record)
    childrenOf(record).forEach(visit)
  }
  if (reading.outcome === 'found') visit(reading.record)
  if (reading.outcome === 'results') reading.records.forEach(visit)
  return handles.size
}
