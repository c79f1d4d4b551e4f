/** A registrar's identifiers, as gTLD registries' own RDAP services give them. */
import type { Contact } from '../../parsers/record.js'
import { ianaIdOf } from '../records.js'

/** The type of the public ID that holds a handle which an IANA ID has displaced. */
export const OWN_HANDLE = 'Registry Handle'

/** The handle of a contact inside another object. A withheld one stays withheld, since a `redacted` entry says so. */
export function embeddedHandleOf(contact: Contact): string | undefined {
  const ianaId = ianaIdOf(contact)
  return ianaId === undefined || contact.withheld.some(({ field }) => field === 'handle') ? contact.handle : ianaId
}

/** The public IDs, and last the registry's own handle where `shown` takes its place. */
export function publicIdsOf({ handle, publicIds }: Contact, shown: string | undefined): Contact['publicIds'] {
  return handle === undefined || handle === shown ? publicIds : [...publicIds, { type: OWN_HANDLE, identifier: handle }]
}
