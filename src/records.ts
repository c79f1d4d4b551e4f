/** What several stages need to know of a record. */
import { type Contact, type Domain, IANA_ID, isSeller, type WhoisRecord } from '../parsers/record.js'

export function childrenOf(record: WhoisRecord): WhoisRecord[] {
  if (record.type === 'domain')
    return [...record.contacts, ...record.nameservers, ...(record.network ? [record.network] : [])]
  return record.type === 'entity'
    ? [...record.contacts, ...(record.networks ?? []), ...(record.autnums ?? [])]
    : record.contacts
}

export function ianaIdOf({ roles, publicIds }: Contact): string | undefined {
  return roles.includes('registrar') ? publicIds.find(({ type }) => type === IANA_ID)?.identifier : undefined
}

/** Whether a record leaves the holder's contacts to the registrar. */
export function isThin({ contacts }: Domain): boolean {
  return contacts.every(isSeller)
}
