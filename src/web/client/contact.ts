/** An entity's jCard, and what was withheld of it. */
import type { JCardProperty, RdapEntity } from '../../rdap/types.js'
import { type Child, el } from './dom.js'
import { webLink } from './links.js'
import { aside, capitalise, row, statusRow, value } from './parts.js'
import { type Withheld, withheldOf } from './withheld.js'

const LABELS: Record<string, string> = {
  fn: 'Name',
  org: 'Organisation',
  adr: 'Address',
  voice: 'Phone',
  'contact-uri': 'Contact form',
  url: 'Web site',
}

export function nameOf({ vcardArray, handle }: RdapEntity): string {
  const named = vcardArray?.[1].find(([name, , , text]) => (name === 'fn' || name === 'org') && text)
  return `${named?.[3] ?? handle ?? 'Unnamed contact'}`
}

function addressOf([, { label, cc }, , parts]: JCardProperty): string {
  const lines = [...(label?.split('\n') ?? []), ...[parts].flat(2)].filter(Boolean)
  return [...new Set(cc && !parts[6] ? [...lines, cc] : lines)].join(', ')
}

function propertyRow(property: JCardProperty, path: string): Child {
  const [name, parameters, type, given] = property
  // The language is also a member of the entity, and that is where explain points.
  if (name === 'version' || name === 'lang') return undefined
  const kind = name === 'tel' ? (parameters.type ?? 'voice') : name
  const text = name === 'adr' ? addressOf(property) : `${given}`
  return row(LABELS[kind] ?? capitalise(kind), value(type === 'uri' ? webLink(text) : text, path))
}

function withheldRow(entity: RdapEntity, path: string, withheld: Withheld): Child {
  const { status = [] } = entity
  const fields = withheldOf(entity, path, withheld)
  if (fields.length === 0 && !status.includes('removed') && !status.includes('obscured')) return undefined
  const pills = (fields.length > 0 ? fields : ['some details']).flatMap((field) => [el('span', 'pill gap', field), ' '])
  return row('Withheld', value(pills, `${path}.status`))
}

export function contactRows(entity: RdapEntity, path: string, withheld: Withheld): Child[] {
  const ids = entity.publicIds?.map(({ type, identifier }) => value([identifier, ...aside(type)], `${path}.publicIds`))
  return [
    ...(entity.vcardArray?.[1] ?? []).map((property, index) =>
      propertyRow(property, `${path}.vcardArray[1][${index}]`),
    ),
    row('Language', value(entity.lang, `${path}.lang`)),
    row('ID', ids),
    statusRow(entity, path, ['removed', 'obscured']),
    withheldRow(entity, path, withheld),
  ]
}
