/** The order of entities. Some clients stop reading at the first that has no handle. */
import type { Contact, WhoisRecord } from '../../parsers/record.js'
import { childrenOf } from '../records.js'
import { embeddedHandleOf } from './registrar.js'

function hasHandle(contact: Contact): boolean {
  return embeddedHandleOf(contact) !== undefined
}

/**
 * Changes the record in place, at every level. It must come before a privacy policy: a `prePath` gives an entity's
 * position in the unredacted answer, so redaction may not move it.
 */
export function putHandlesFirst(record: WhoisRecord): void {
  const { contacts } = record
  if (contacts.length > 1)
    record.contacts = contacts.filter(hasHandle).concat(contacts.filter((one) => !hasHandle(one)))
  for (const child of childrenOf(record)) putHandlesFirst(child)
}
