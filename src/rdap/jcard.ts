/** A contact as a jCard (RFC 7095, with RFC 8605's `cc` and `contact-uri`). */
import type { Address, Contact } from '../../parsers/record.js'
import type { JCardProperty } from './types.js'

function adr(address: Address | undefined, given: Record<string, string>): JCardProperty | undefined {
  if (!address) return undefined
  const { street = [], city = '', region = '', postalCode = '', country = '', cc, label = [] } = address
  if (street.length + label.length === 0 && !(city || region || postalCode || country || cc)) return undefined
  const parameters = { ...given }
  if (cc) parameters.cc = cc
  if (label.length > 0) parameters.label = label.join('\n')
  return [
    'adr',
    parameters,
    'text',
    ['', '', street.length > 1 ? street : (street[0] ?? ''), city, region, postalCode, country],
  ]
}

export function toJCard(contact: Contact): JCardProperty[] {
  const { name, organization, local, lang } = contact
  const card: JCardProperty[] = [['version', {}, 'text', '4.0']]
  const add = (
    property: string,
    value: string | undefined,
    parameters: Record<string, string> = {},
    type = 'text',
  ): void => {
    if (value) card.push([property, parameters, type, value])
  }
  // RFC 6350 §5.4: properties with one `altid` are the same fact in two scripts.
  const main = (other: unknown): Record<string, string> => (other ? { altid: '1' } : {})
  const second: Record<string, string> = local?.lang ? { altid: '1', language: local.lang } : { altid: '1' }

  // RFC 9083 §3: `fn` is always there. RFC 9537 §3.2: it is empty where the name is withheld.
  const isNameWithheld = contact.withheld.some(({ field }) => field === 'name')
  const fn = name ?? (isNameWithheld ? '' : (organization ?? local?.name ?? local?.organization ?? ''))
  const localName = local?.name === fn ? undefined : local?.name
  card.push(['fn', main(localName), 'text', fn])
  add('fn', localName, second)
  add('kind', contact.kind)
  add('org', organization, main(local?.organization))
  add('org', local?.organization, second)
  for (const address of [adr(contact.address, main(local?.address)), adr(local?.address, second)])
    if (address) card.push(address)
  // As text: a number as registries write it is seldom a valid tel URI, and some clients read only text.
  for (const phone of contact.phones) add('tel', phone, { type: 'voice' })
  for (const fax of contact.faxes) add('tel', fax, { type: 'fax' })
  for (const email of contact.emails) add('email', email)
  add('contact-uri', contact.contactUri, {}, 'uri')
  add('url', contact.url, {}, 'uri')
  add('lang', lang, {}, 'language-tag')
  return card
}
