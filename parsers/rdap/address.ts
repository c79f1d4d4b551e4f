/** A jCard's `adr` (RFC 6350 §6.3.1, with RFC 8605's `cc`). */

import { type Contact, newAddress } from '../record.js'
import { settleAddress } from '../values/addresses.js'
import { addContactPart, type ContactPart } from '../values/contacts.js'
import { countryCode } from '../values/countries.js'
import { fold } from '../values/fold.js'
import { markerOf } from '../values/privacy.js'
import { isCountryName, isPlace, isPostalCode } from './forms.js'
import { linesOf } from './json.js'
import type { Members } from './members.js'

/** A post office box and an extended address identify a holder as a street does. */
const COMPONENTS: ContactPart[] = ['street', 'street', 'street', 'city', 'region', 'postalCode', 'country']

/** The parts that a privacy policy does not hide. */
const FORMS: Partial<Record<ContactPart, (text: string) => boolean>> = {
  city: isPlace,
  region: isPlace,
  postalCode: isPostalCode,
  country: isCountryName,
}
const MAX_LINE = 1000

/** `personal` holds the contact's own names and numbers, folded, which holders also type into other fields. */
function fits(part: ContactPart, line: string, personal: string[]): boolean {
  if (line.length > MAX_LINE) return false
  const isFormed = FORMS[part]
  const marker = markerOf(line)
  if (!isFormed || marker === 'empty' || marker === 'removed') return true
  const folded = fold(line)
  const isOwn = (value: string): boolean =>
    folded.includes(value) || (/^\d{7,}$/.test(folded) && value.endsWith(folded))
  return isFormed(line.replaceAll('*', '')) && (part === 'country' || !personal.some(isOwn))
}

/** With more or fewer than seven components there is no telling which is which, so they are a label. */
export function readAddress(
  contact: Contact,
  value: unknown,
  parameters: Members,
  personal: string[],
  owner: Members,
): void {
  const add = (part: ContactPart, lines: unknown): void => {
    for (const line of linesOf(lines))
      if (!fits(part, line, personal) || !addContactPart(contact, part, line)) owner.leave(`adr ${part}`, line)
  }
  const label = parameters.take('label')
  // Some servers escape the line breaks of a label twice.
  add('address', typeof label === 'string' ? label.replaceAll('\\n', '\n') : label)
  const components = Array.isArray(value) ? value : [value]
  for (const [index, component] of components.entries())
    add((components.length === COMPONENTS.length && COMPONENTS[index]) || 'address', component)

  const cc = parameters.read('cc', countryCode)
  if (cc) {
    contact.address ??= newAddress()
    const { cc: other, country } = contact.address
    if (other && other !== cc) owner.leave('adr country', country ?? other)
    Object.assign(contact.address, { cc, country: other === cc ? country : undefined })
  }
  // Beside a city, the label is the whole address again, and not the street.
  if (contact.address && contact.address.city === undefined) settleAddress(contact.address)
}
