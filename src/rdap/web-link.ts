/** Links to web pages that a reply names. */
import { parseUrl } from '../../parsers/values/url.js'
import { link } from './common.js'
import type { RdapLink } from './types.js'

/** The characters of RFC 3986. */
const URI = /^https?:\/\/(?:[\w.~:/?#[\]@!$&'()*+,;=-]|%[0-9a-f]{2})+$/i
const MAX_URL_LENGTH = 2048

/** RFC 7480 §9.1 wants a URI, so an IRI is encoded. Undefined for anything but the http(s) URL of a named site. */
export function toWebUri(text: string): string | undefined {
  const url = text.length <= MAX_URL_LENGTH && /^https?:\/\/[^/]/i.test(text) && parseUrl(text)
  if (!url) return undefined
  const { href, hostname, username } = url
  const uri = /[^ -~]/.test(text) ? href : text
  return URI.test(uri) && hostname.includes('.') && username === '' ? uri : undefined
}

/** The type keeps clients that follow links from taking the page for RDAP. */
export function webLink(context: string | undefined, rel: string, url: string | undefined): RdapLink | undefined {
  const href = url && toWebUri(url)
  return href ? link(context, rel, href, 'text/html') : undefined
}
