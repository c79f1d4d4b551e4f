/** A domain's link to its record at the registrar's RDAP service. */
import { isObject, listOf, textOf } from './json.js'
import type { Members } from './members.js'

const DOMAIN_QUERY = /\/domain\/[^/?#]+\/?(?:[?#]|$)/i

/** Under the same relation, services also link to web pages, leave the type out, or give only the base URL. */
export function registrarLink(members: Members, name: string): string | undefined {
  const links = listOf(members.peek('links'))
    .filter(isObject)
    .filter(({ rel }) => textOf(rel).toLowerCase() === 'related')
    .map(({ href, type }) => ({ href: textOf(href), type: textOf(type) }))
  const query = links.find(({ href, type }) => DOMAIN_QUERY.test(href) && /^$|json/i.test(type))
  if (query) return query.href
  const base = links.find(({ href, type }) => href !== '' && /rdap\+json/i.test(type))
  return base && `${base.href.replace(/(?:\/domain)?\/?$/i, '')}/domain/${name}`
}
