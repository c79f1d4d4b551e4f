/** Postal addresses. */
import type { Address } from '../record.js'
import { countryCode } from './countries.js'

/** Sets `cc`, and `country` where the text is more than a code. */
export function setCountry(address: Address, text: string): void {
  const cc = countryCode(text)
  if (cc) address.cc = cc
  if (!cc || !/^[a-z]{2}$/i.test(text)) address.country = cc ? text.replace(/ ?\([A-Z]{2}\)$/, '') || cc : text
}

/**
 * Call once an address is read. Free lines beside a city or a postal code are its street, and otherwise stay a
 * label. The last of them may name the country.
 */
export function settleAddress(address: Address): void {
  const { label } = address
  if (!label) return
  const line = label.at(-1) ?? ''
  const hasParts = address.city !== undefined || address.postalCode !== undefined
  // Two letters after a comma, or at the end of a street, may be a state.
  const tail = line.slice(line.lastIndexOf(',') + 1).trim()
  const last = tail.length > 2 ? tail : hasParts ? '' : line
  // Georgia and Jersey are also how addresses in the United States end.
  if (address.cc === undefined && address.country === undefined && !/^(?:georgia|jersey)$/i.test(last)) {
    const cc = countryCode(last)
    if (cc) address.cc = cc
  }
  if (hasParts) {
    address.street = address.street ? address.street.concat(label) : label
    delete address.label
  }
}
