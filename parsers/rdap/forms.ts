/**
 * The proper forms of the members that a privacy policy lets through. Each reader gives undefined for other text,
 * which may name a person, and so belongs with the unmapped lines that the policy drops.
 */
import { readUrl } from '../values/contacts.js'
import { countryCode } from '../values/countries.js'
import { readHostLine, readHostName } from '../values/hosts.js'
import { parseIp, parsePrefix } from '../values/ip.js'
import { markerOf } from '../values/privacy.js'

const PHONE = /\+ ?\d|\d(?:[ ().-]{0,2}\d){6}/
const ONLY_PHONE = /^\d+(?:[ .-]\d+)+$/

/** Whether each word of the text is one of those. */
function madeOf(vocabulary: string): (text: string) => boolean {
  const known = new Set(vocabulary.split(/\s+/))
  return (text) =>
    text.length <= 64 &&
    text
      .toLowerCase()
      .split(/[ _-]+/)
      .every((word) => known.has(word))
}

const isAllocation = madeOf(
  `administrative af aggregated allocated allocation anycast apnic arin afrinic assigned assignment available by customer
  delegated direct early erx iana independent infra infrastructure lacnic legacy lir ncc nir non other pa partitioned pi
  policy portable provider re reallocated reallocation reassigned reassignment registration registrations reserved ripe
  rir special sub to transferred unspecified use`,
)

export const readAllocation = (text: string): string | undefined => (isAllocation(text) ? text : undefined)

export const isIdType: (text: string) => boolean = madeOf(
  `abn acn business cnpj code company cpf duns handle id identification identifier number or org organisation
  organization other ownerid register registrant registrar registration registry regnr roid siren siret tax taxpayer vat`,
)

/** A company or tax number, or a repository's identifier. */
export function isIdentifier(text: string): boolean {
  return /^(?:[A-Z]{2,4} )?[A-Za-z\d][\w./-]{0,63}$/.test(text) && /\d/.test(text)
}

/** Whether a handle only says that the real one is withheld. */
export function isWithheldHandle(text: string): boolean {
  return /^redacted(?![a-z])/i.test(text) || markerOf(text) === 'removed'
}

/** The handle of anything but an entity: a range of numbers, or one word with a digit in it. */
export function readHandle(text: string): string | undefined {
  if (text.length > 100) return undefined
  const ends = text.split(/ ?- ?/)
  const isRange = ends.length === 2 && ends.every((end) => parseIp(end) || /^AS\d{1,10}$/i.test(end))
  const isWord = /^[A-Za-z\d][\w.:-]*$/.test(text) && /\d/.test(text) && !ONLY_PHONE.test(text)
  return isRange || isWord || parsePrefix(text) ? text : undefined
}

/** The policy checks the name of a network or an AS against the names that it withholds. */
export function readNetworkName(text: string): string | undefined {
  return text.length > 200 || /@|\+ ?\d/.test(text) || ONLY_PHONE.test(text) || markerOf(text) ? undefined : text
}

export function readHost(text: string): string | undefined {
  const name = text.length > 254 ? undefined : readHostName(text)
  return name && readHostLine(name) ? name : undefined
}

export function readWebUrl(text: string): string | undefined {
  return /@|%40/.test(text) ? undefined : readUrl(text)
}

/** A BCP 47 tag of two letters, with a script or a region. Longer subtags could spell a name. */
export function readLanguage(text: string): string | undefined {
  return /^[a-z]{2}(?:-(?:latn|cyrl|arab|han[st]|jpan|kore))?(?:-(?:[a-z]{2}|\d{3}))?$/i.test(text) ? text : undefined
}

/** `countryCode` overlooks what stands in brackets or in a second script. */
export function isCountryName(text: string): boolean {
  return /^(?:[\p{Script=Latin} ,.'&-]+|[^\p{Script=Latin}\d()]+)$/u.test(text) && countryCode(text) !== undefined
}

/** A city or a region: words with at most a district's number, or an ISO 3166-2 subdivision. */
export function isPlace(text: string): boolean {
  if (text.length > 64 || /\b(?:c\/o|attn)\b|\p{L}{2}\.\p{Ll}{2}/u.test(text.toLowerCase())) return false
  return /^(?:\p{L}[\p{L}\p{M} .,'’()/-]*(?:\d{1,2})?|\d{1,3})$/u.test(text)
}

/** Short, with a digit. Seven digits or more pass only in the forms of a few countries, such as ZIP+4. */
export function isPostalCode(text: string): boolean {
  if (/^(?:\d{5}-?\d{3,4}|\d{3}-?\d{4})$/.test(text)) return true
  return /^(?=.*\d)[a-z\d][a-z\d -]{1,11}$/i.test(text) && !/[a-z]{5}/i.test(text) && !PHONE.test(text)
}
