/** An object's `redacted` entries (RFC 9537), in plain words and by whose they are. */
import type { RdapCommon, RdapEntity, RdapRedaction } from '../../rdap/types.js'

/** Fields by their owner's JSONPath. An entry with no path is kept under the role that its name starts with. */
export type Withheld = Map<string, Set<string>>

/** "Registrant Postal Code" is the postal code, and "Registry Tech ID" the handle. */
function fieldOf(name: string, { method, postPath }: RdapRedaction): string {
  const field = name.endsWith(' ID') ? 'handle' : name.replace(/^\S+ /, '').replace(/ Ext$/, ' extension').toLowerCase()
  return postPath && method !== 'emptyValue' ? `${field} (masked)` : field
}

export function withheldIn({ redacted = [] }: RdapCommon): Withheld {
  const withheld: Withheld = new Map()
  for (const entry of redacted) {
    const name = 'type' in entry.name ? entry.name.type : entry.name.description
    const owner =
      (entry.prePath ?? entry.postPath)?.replace(/\.(?:handle$|vcardArray.*)/, '') ??
      name
        .replace(/ .*/, '')
        .replace(/^Tech$/, 'technical')
        .toLowerCase()
    withheld.set(owner, (withheld.get(owner) ?? new Set<string>()).add(fieldOf(name, entry)))
  }
  return withheld
}

export function withheldOf({ roles, status }: RdapEntity, path: string, withheld: Withheld): string[] {
  const byRole = status?.includes('removed') ? withheld.get(roles?.[0] ?? 'contact') : undefined
  return [...new Set([...(withheld.get(path) ?? []), ...(byRole ?? [])])]
}
