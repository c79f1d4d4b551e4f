/** A summary's registrar and contacts. */
import type { Contact, Domain, Role } from '../../parsers/record.js'
import { ianaIdOf } from '../records.js'
import type { Summary, SummaryContact } from './types.js'

function withRole(contacts: Contact[] | undefined, role: Role): Contact | undefined {
  return contacts?.find(({ roles }) => roles.includes(role))
}

export function registrarOf({ contacts }: Domain): Summary['registrar'] {
  const registrar = withRole(contacts, 'registrar')
  const abuse = withRole(registrar?.contacts, 'abuse')
  // Some registries, such as .cz, name a registrar by its handle alone. A bare number names none.
  const handle = /\p{L}/u.test(registrar?.handle ?? '') && registrar?.handle
  return {
    name: registrar?.name || registrar?.organization || handle || null,
    ianaId: (registrar && ianaIdOf(registrar)) ?? null,
    url: registrar?.url ?? null,
    abuseEmail: abuse?.emails[0] ?? null,
    abusePhone: abuse?.phones[0] ?? null,
  }
}

function toContact({ name, organization, emails, phones, local, ...rest }: Contact): SummaryContact {
  const address = rest.address ?? local?.address ?? {}
  return {
    name: name || local?.name || null,
    organization: organization || local?.organization || null,
    email: emails[0] ?? null,
    phone: phones[0] ?? null,
    address: {
      street: address.street?.join(', ') || null,
      city: address.city || null,
      state: address.region || null,
      postalCode: address.postalCode || null,
      country: address.cc || address.country || null,
      text: address.label?.join(', ') || null,
    },
  }
}

export function contactsOf({ contacts }: Domain): Summary['contacts'] {
  const first = (role: Role): SummaryContact | null => {
    const contact = withRole(contacts, role)
    return contact ? toContact(contact) : null
  }
  return {
    registrant: first('registrant'),
    admin: first('administrative'),
    tech: first('technical'),
    billing: first('billing'),
  }
}
