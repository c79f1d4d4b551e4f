/** A registry's legal text as a notice, with a link to the terms where it says where they are. */
import type { RdapNotice } from './types.js'
import { toWebUri, webLink } from './web-link.js'

const URLS = /https?:\/\/[^\s<>]+/gi
const MAX_LEAD_LENGTH = 160

const TERMS_PATH = /terms|conditions|(?<![a-z])(?:tou|tos|aup)(?![a-z])/i
const LEGAL_PATH = /copyright|legal|polic(?:y|ies)|disclaimer/i
const OTHER_PATH =
  /abuse|complain|inaccura|contact|disclosure|dispute|takedown|(?<![a-z])(?:epp|wicf|form|report)(?![a-z])/i
/** A web WHOIS may put the name that was asked for in its path, and a name can hold any word. */
const ENDS_IN_NAME = /\.(?!(?:s?html?|xhtml|pdf|txt|php|aspx?|jsp|cfm|docx?)$)[a-z0-9-]+$/i
/** Every gTLD's reply links ICANN's status codes and complaint form. */
const ICANN = /(?:^|\.)(?:icann\.org|internic\.net)$/

const TERMS_WORDS = /\b(?:terms|conditions|acceptable use)\b/i
/** A bare "Copyright" stands before the owner's home page. */
const LEGAL_WORDS = /\b(?:polic(?:y|ies)|disclaimer|legal (?:notice|information)|by copyright|copyright notice)\b/i
const OTHER_WORDS =
  /\b(?:abuse|complaints?|disputes?|inaccura\w+|report|form|web[- ](?:based|whois|interface)|whois[- ]web)\b/i
/** Words that only point back at the sentence before. */
const POINTER = /^\W*(?:(?:please )?(?:see|visit|read)(?: also)?\W*)?$/i

/** Without the punctuation of the sentence around it. */
function trimmed(url: string): string {
  const hasBracket = url.includes('(')
  let end = url.length
  while (/[.,;:!?'"\]*»”’)]/.test(url.charAt(end - 1)) && !(hasBracket && url[end - 1] === ')')) end--
  return url.slice(0, end)
}

/** The words that introduce a URL, out of the text before it. */
function leadOf(before: string): string {
  const [last = '', previous = ''] = before
    .trimEnd()
    .split(/(?<=[.!?])\s+/)
    .reverse()
  if (/[.!?]$/.test(last)) return ''
  return POINTER.test(last) ? previous : last
}

/** How surely the URL is that of the terms; 0 if nothing says so. */
function weightOf(uri: string, lead: string): number {
  const { hostname, pathname } = new URL(uri)
  if (ICANN.test(hostname) || OTHER_PATH.test(pathname)) return 0
  const path = ENDS_IN_NAME.test(pathname) ? '' : pathname
  const byPath = TERMS_PATH.test(path) ? 2 : LEGAL_PATH.test(path) ? 1 : 0
  if (OTHER_WORDS.test(lead)) return byPath === 2 ? 1 : 0
  return byPath + (TERMS_WORDS.test(lead) ? 2 : LEGAL_WORDS.test(lead) ? 1 : 0)
}

function termsUrlOf(paragraphs: string[]): string | undefined {
  let best: { uri?: string; weight: number } = { weight: 0 }
  for (const [index, paragraph] of paragraphs.entries()) {
    if (!paragraph.includes('://')) continue
    let from = 0
    for (const { 0: written, index: at } of paragraph.matchAll(URLS)) {
      const before = at === 0 ? (paragraphs[index - 1] ?? '') : paragraph.slice(from, at)
      const lead = leadOf(before.slice(-MAX_LEAD_LENGTH))
      from = at + written.length
      const isCandidate =
        TERMS_PATH.test(written) || LEGAL_PATH.test(written) || TERMS_WORDS.test(lead) || LEGAL_WORDS.test(lead)
      const uri = isCandidate ? toWebUri(trimmed(written)) : undefined
      const weight = uri ? weightOf(uri, lead) : 0
      if (weight > best.weight) best = { uri, weight }
    }
  }
  return best.uri
}

export function termsNotice(title: string, paragraphs: string[], context: string | undefined): RdapNotice {
  const terms = webLink(context, 'terms-of-service', termsUrlOf(paragraphs))
  return { title, description: paragraphs, links: terms && [terms] }
}
