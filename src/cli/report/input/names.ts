/** Whether a word is a domain name, and what else it may be. */
import { Problem } from '../../../problem.js'
import { interpretDomain } from '../../../query/free-text.js'
import { tldInfo } from '../../../routing/iana.js'
import { UNREADABLE } from './decode.js'

export interface Name {
  /** As it is to be looked up. */
  text: string
  /** The registrable domain by the Public Suffix List alone, which is enough to compare two columns. */
  domain: string
  /** False for `report.pdf` and `mirela.quintavel`, but also for a private zone or a new TLD. */
  hasKnownTld: boolean
}

const OPENING = `"'\`“”„‘’«<([*\u200c\u200d`
const CLOSING = `"'\`“”‘’»>)]*:\u200c\u200d`
/** A spreadsheet's `="text"` and link, and Markdown's link. */
const WRAPPED = /^=(?:HYPERLINK\()?"([^"]+)"(?:[,;]"[^"]*")?\)?$|^\[([^\]]+)\]\(\S*\)$/i
/** UTF-8 that was read as Windows-1252 and saved again, or the `?` of a program whose code page lacked a letter. */
const DAMAGED = /[Â-ÅÎ-Ñ×ØÙ][\x80-¿ŒœŠšŸŽžƒˆ˜–-™]|[à-ï](?![ŒœŠšŸŽž]{2})[\x80-¿ŒœŠšŸŽžƒˆ˜–-™]{2}|\?[^=]*$/

function unwrap(word: string): string {
  const [, quoted, label] = WRAPPED.exec(word) ?? []
  const text = quoted ?? label ?? word
  let [start, end] = [0, text.length]
  while (start < end && OPENING.includes(text.charAt(start))) start++
  while (end > start && CLOSING.includes(text.charAt(end - 1))) end--
  // What is left of a wildcard, and a sentence's full stop after the root's dot.
  return text
    .slice(start, end)
    .replace(/^([a-z]+:\/\/)\*\.|^\./i, '$1')
    .replace(/\.{2,3}$/, '')
}

/** Up to the path, if it is a URL. */
function authorityOf(text: string): string {
  return text.replace(/^[a-z][a-z\d+.-]*:\/\//i, '').split(/[/#]/, 1)[0] as string
}

function isTld(label: string): boolean {
  return label === 'example' || label === 'test' || tldInfo(label) !== undefined
}

/** Whether letters of its host were lost to a wrong encoding. */
export function isMisencoded(word: string): boolean {
  const authority = authorityOf(word)
  return /[.。]/.test(authority) && (authority.includes(UNREADABLE) || DAMAGED.test(authority))
}

export function nameIn(word: string): Name | undefined {
  if (word.length > 4096 || !/[.。．｡]/.test(word) || /\s/.test(word)) return undefined
  const text = unwrap(word).replace(/[．｡]/g, '.')
  // An e-mail address would pass for a URL with a user.
  if (isMisencoded(text) || (authorityOf(text).includes('@') && !text.includes('://'))) return undefined
  const question = interpretDomain(text, (name) => name.slice(name.lastIndexOf('.') + 1))
  if (question instanceof Problem) return undefined
  const domain = question.query.key
  const tld = domain.slice(domain.lastIndexOf('.') + 1)
  // No TLD is like the end of `1.2.3-beta` or `9.99EUR`.
  return /^(?:[a-z]{2,}|xn--.+)$/.test(tld) ? { text, domain, hasKnownTld: isTld(tld) } : undefined
}

/** `shop..example`, `shop_1.example` or `shop example`, but no date, price or sentence. */
export function looksMistyped(text: string): boolean {
  const [, tld = ''] = /^[\p{Ll}\d.-]+[ ,.]{1,3}([a-z]+)$/u.exec(text) ?? []
  return isTld(tld) || (!/[\s@]/.test(text) && /[\p{L}\ufffd]\.|\.\p{L}/u.test(text) && !/^\p{Lu}\p{L}*\.$/u.test(text))
}

export function isNameServer({ text }: Name): boolean {
  return /^(?:[^./]+\.)?(?:[pd]?ns|nameserver)(?:[\d-][^.]*|[a-d])?\.[^.]+\.[^.]/i.test(text)
}

/** Written as a company writes itself: `Name.com`, `GoDaddy.com`. */
export function isBrand({ text }: Name): boolean {
  return /^[A-Z][A-Za-z]*[a-z][A-Za-z]*\.[a-z]+$/.test(text)
}

/** What follows the name in `Amazon.com, Inc.`. */
export function isLegalForm(text: string): boolean {
  return /^(?:inc|llc|ltd|limited|corp|corporation|gmbh|plc|pty ltd|s\.a|s\.a\.s|b\.v|s\.r\.l)\.?"?$/i.test(text)
}
