/** What can be said of a contact once all its lines are read. */

import type { Contact } from '../../record.js'
import { settleAddress } from '../../values/addresses.js'
import { withhold } from '../../values/contacts.js'
import { fold } from '../../values/fold.js'
import type { Dialect } from '../dialect/dialect.js'

/** Whether a contact says more than its handle. */
export function hasDetails(contact: Contact): boolean {
  const { name, organization, address, local, url, contactUri, whoisServer } = contact
  if (name ?? organization ?? address ?? local ?? url ?? contactUri ?? whoisServer) return true
  const { phones, faxes, emails, withheld, publicIds } = contact
  return phones.length + faxes.length + emails.length + withheld.length + publicIds.length > 0
}

export function isEmpty(contact: Contact): boolean {
  if (contact.handle || hasDetails(contact) || contact.kind || contact.lang) return false
  return contact.unmapped.length + contact.remarks.length + contact.events.length + contact.status.length === 0
}

/** Whether the handle is one that the registry gives to everybody who is anonymous. */
export function isSharedHandle({ handle }: Contact, { placeholders }: Dialect): boolean {
  return placeholders.size > 0 && handle !== undefined && placeholders.has(fold(handle))
}

/** A local form that is the only one, or the same as the other, is not a second form. */
function settleLocal(contact: Contact): void {
  const { local } = contact
  if (!local) return
  if (!contact.name && !contact.organization)
    Object.assign(contact, { name: local.name, organization: local.organization })
  if (local.name === contact.name) local.name = undefined
  if (local.organization === contact.organization) local.organization = undefined
  if (local.address?.label?.join() === contact.address?.cc) local.address = undefined
  if (!contact.address && local.address) {
    contact.address = local.address
    local.address = undefined
  }
  if (!(local.name ?? local.organization ?? local.address)) contact.local = undefined
}

export function settleContact(contact: Contact, dialect: Dialect): Contact {
  settleLocal(contact)
  if (isSharedHandle(contact, dialect)) {
    contact.handle = undefined
    withhold(contact, 'handle', 'removed')
  }
  if (contact.address) settleAddress(contact.address, dialect.address)
  return contact
}
