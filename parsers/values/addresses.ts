/** Postal addresses. */
import type { Address } from '../record.js'
import { countryCode } from './countries.js'

/** What the lines of an address stand for. The first takes the lines that are left over, and `lines` stays a label. */
export const ADDRESS_PARTS = ['lines', 'street', 'city', 'postalCode', 'region', 'country'] as const
type AddressPart = (typeof ADDRESS_PARTS)[number]

/** Countries whose code or name is also how addresses in the United States, Canada or Australia end. */
const ALSO_A_STATE =
  /^(?:A[LRZ]|C[AO]|DE|GA|I[DLN]|KY|LA|M[ADENOST]|N[CELU]|P[AER]|S[ACDK]|TN|V[AI]|YT|georgia|jersey)$/i

/** Sets `cc`, and `country` where the text is more than a code. */
export function setCountry(address: Address, text: string): void {
  const cc = countryCode(text)
  if (cc) address.cc = cc
  if (!cc) address.country = text
  else if (text.length > 2 || !/^[a-z]{2}$/i.test(text))
    address.country = text.replace(/ ?\([A-Z]{2}\)$|^[A-Z]{2} \((.+)\)$/, '$1') || cc
}

function fits(part: AddressPart, line: string): boolean {
  if (part === 'country') return countryCode(line) !== undefined
  if (part === 'postalCode') return line.length <= 12 && /\d/.test(line)
  return part === 'region' ? !/\d/.test(line) : part !== 'city' || /\p{L}/u.test(line)
}

/** Fills the parts from the last line up. False, with nothing changed, if the lines do not fit. */
function fillParts(address: Address, label: string[], parts: readonly AddressPart[]): boolean {
  const spare = label.length - parts.length
  if (spare < 0 || (spare > 0 && parts[0] !== 'street' && parts[0] !== 'lines')) return false
  const lineOf = (index: number): string => label[spare + index] as string
  const isFree = (part: AddressPart): boolean =>
    part === 'lines' || address[part === 'country' ? 'cc' : part] === undefined
  if (!parts.every((part, index) => isFree(part) && fits(part, lineOf(index)))) return false
  if (parts[0] !== 'lines') address.label = undefined
  parts.forEach((part, index) => {
    if (part === 'street') address.street = label.slice(index === 0 ? 0 : spare + index, spare + index + 1)
    else if (part === 'country') {
      if (address.label) address.cc = countryCode(lineOf(index))
      else setCountry(address, lineOf(index))
    } else if (part !== 'lines') address[part] = lineOf(index)
  })
  return true
}

/** The last line, or what follows its last comma, may name the country. */
function findCountry(address: Address, line: string, isLastCountry: boolean): void {
  const tail = line.slice(line.lastIndexOf(',') + 1).trim()
  const hasParts = address.city !== undefined || address.postalCode !== undefined
  // Two letters after a comma, or at the end of a street, may be a state.
  const last = tail.length > 2 ? tail : hasParts ? '' : line
  const cc = ALSO_A_STATE.test(last) && !isLastCountry ? undefined : countryCode(last)
  if (cc) address.cc = cc
}

/**
 * Call once an address is read. Free lines are structured where the registry's layout fixes their `parts`, of which
 * a region may be missing. Beside a labelled city they are the street. Otherwise they stay a label.
 */
export function settleAddress(address: Address, parts?: readonly AddressPart[]): void {
  const { label } = address
  if (!label) return
  if (parts) {
    const withoutRegion = parts.filter((part) => part !== 'region')
    if (fillParts(address, label, parts) || fillParts(address, label, withoutRegion)) return
  }
  if (address.cc === undefined && address.country === undefined)
    findCountry(address, label.at(-1) ?? '', parts?.at(-1) === 'country')
  if (address.city === undefined) return
  address.street = address.street ? address.street.concat(label) : label
  address.label = undefined
}
