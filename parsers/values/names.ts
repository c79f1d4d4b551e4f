/** Domain and host names, in both IDNA forms. */

import tr46 from 'tr46'
import { parseUrl } from './url.js'

const LDH = /^(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.)*[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?$/
const NEEDS_IDNA = /[^ -~]|(?:^|\.)xn--/
const ONLY_HOST = /^[\w.\x80-\uffff-]{1,253}$/
/** Letters that every version of IDNA takes as they are, and that no rule on context or direction touches. */
const PLAIN_IDN = /^(?!.*--)[a-z\d.à-öø-ÿа-я一-龥-]{1,253}$/
const STRICT = { useSTD3ASCIIRules: true, checkBidi: true, checkJoiners: true }

/** The platform's own conversion: some ten times faster than tr46, but laxer. */
function platformName(text: string): string | undefined {
  return parseUrl(`http://${text}`)?.hostname
}

/** The name as lower-case A-labels with no trailing dot, or undefined if it is not a host name. */
export function toLdhName(text: string): string | undefined {
  if (text.length > 1024) return undefined
  if (text.length <= 253 && LDH.test(text) && !text.includes('xn--')) return text
  let name: string | null = text.toLowerCase()
  // Lower-casing a final sigma differs from IDNA's mapping, so IDNA gets the text as written.
  if (NEEDS_IDNA.test(name)) name = (PLAIN_IDN.test(text) && platformName(text)) || tr46.toASCII(text, STRICT)
  if (name?.endsWith('.')) name = name.slice(0, -1)
  return name && name.length <= 253 && LDH.test(name) ? name : undefined
}

/** Whether a text is that internationalised name, which is valid. */
export function isFormOf(text: string, ldhName: string): boolean {
  return ldhName.includes('xn--') && ONLY_HOST.test(text) && platformName(text) === ldhName
}

/** The U-label form of an internationalised name; undefined for any other. */
export function toUnicodeName(ldhName: string): string | undefined {
  if (!ldhName.includes('xn--')) return undefined
  const { domain, error } = tr46.toUnicode(ldhName, STRICT)
  return error || domain === ldhName ? undefined : domain
}
