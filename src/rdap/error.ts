/** RFC 9083 §6. */
import { parseUrl } from '../../parsers/values/url.js'
import type { Problem } from '../problem.js'
import { filled, link } from './common.js'
import type { RdapError, RdapNotice, RdapTop } from './types.js'

/** `quote` is false under a privacy policy, since a registry's words cannot be vetted. */
export function toError(
  { status, title, description, details }: Problem,
  notices: RdapNotice[],
  quote: boolean,
): RdapTop & RdapError {
  const lines = [description]
  if (quote && details.quote) lines.push(`It said: ${details.quote}`)
  const site: RdapNotice[] = []
  if (details.website && parseUrl(details.website)) {
    const text = `The registry's web site is ${details.website}`
    lines.push(text)
    site.push({
      title: 'Registry',
      description: [text],
      links: [link(undefined, 'related', details.website, 'text/html')],
    })
  }
  return {
    rdapConformance: ['rdap_level_0'],
    errorCode: status,
    title,
    description: lines,
    notices: filled([...notices, ...site]),
  }
}
