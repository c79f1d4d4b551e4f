/** Name servers and their addresses, as one line lists them. */
import { TLDS } from '../tables/tlds.js'
import { canonicalIp } from './ip.js'
import { toLdhName } from './names.js'

export interface HostLine {
  /** In order: each address belongs to the last name before it. */
  items: { name?: string; address?: string }[]
  /** The line says something more. */
  hasRest: boolean
}

/** No address follows a note of more words than this. */
const MAX_WORDS = 16
const SEPARATORS = /[\s,;|()[\]<>"]+/
/** Most lines are this, which needs none of the rules below. */
const PLAIN_HOST = /^(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.){2,}[a-z]{2,63}$/i
const ZONE_FILE = /^\S+\s+(?:IN\s+)?NS\s/
/** What is printed around a name, or in place of one. */
const NOISE = /^(?:-*|ok|ipv[46]:?|ip:?|a|aaaa|and|no|value|not\.defined\.?)$/i

/** Glue may be written as a prefix of one address. */
const HOST_PREFIX = /(?<=\.\d+)\/32$|\/128$/

/** RFC 2606's and ICANN's names for tests and private networks. */
const RESERVED_TLDS = ['example', 'test', 'internal']

export function endsInTld(name: string): boolean {
  const tld = name.slice(name.lastIndexOf('.') + 1)
  return TLDS.includes(` ${tld} `) || RESERVED_TLDS.includes(tld)
}

/** Placeholders and handles can hold a dot, but what follows it is no TLD. */
function isLookAlike(name: string): boolean {
  return name.indexOf('.') === name.lastIndexOf('.') && !endsInTld(name)
}

/** A host's name: it has a dot, and its last label is not a number. */
export function readHostName(text: string): string | undefined {
  const name = /[.。．｡]/.test(text) ? toLdhName(text) : undefined
  return name && /\.[a-z][^.]+$/.test(name) && !NOISE.test(name) ? name : undefined
}

const readGlue = (word: string): string | undefined =>
  canonicalIp(word.includes('/') ? word.replace(HOST_PREFIX, '') : word)
const startsWithGlue = (words: string[]): boolean => !!readGlue(words.find((word) => !NOISE.test(word)) ?? '')

/** Undefined unless the text starts with a host name or an address. */
export function readHostLine(text: string): HostLine | undefined {
  if (text.length > 4096) return undefined
  if (PLAIN_HOST.test(text) && text.length <= 253 && !text.includes('--')) {
    return { items: [{ name: text.toLowerCase() }], hasRest: false }
  }
  const line: HostLine = { items: [], hasRest: false }
  const words = text.replace(ZONE_FILE, '').split(SEPARATORS)
  for (const [index, word] of words.entries()) {
    const glue = word.charCodeAt(0) <= 0x39 ? readGlue(word) : undefined
    let name = glue ? undefined : readHostName(word)
    // Glue shows a host, whatever its TLD.
    if (name && isLookAlike(name) && !startsWithGlue(words.slice(index + 1))) name = undefined
    const address = name ? undefined : (glue ?? readGlue(word))
    if (name || address) {
      if (name && line.hasRest) break
      line.items.push(name ? { name } : { address })
    } else if (!NOISE.test(word)) {
      if (line.items.length === 0) return undefined
      line.hasRest = true
      if (index > MAX_WORDS) break
    }
  }
  return line
}
