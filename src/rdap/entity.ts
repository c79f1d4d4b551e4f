/** RFC 9083 §5.1. */
import type { Contact, WhoisRecord } from '../../parsers/record.js'
import { BUILT_IN_SERVICES } from '../routing/services.js'
import { toAutnum } from './autnum.js'
import { addLink, filled, type Mapping, withCommon } from './common.js'
import { toJCard } from './jcard.js'
import { toNetwork } from './network.js'
import { redactionsOf } from './redacted.js'
import { embeddedHandleOf, publicIdsOf } from './registrar.js'
import type { JCardProperty, RdapEntity } from './types.js'
import { webLink } from './web-link.js'

/** Some clients do not follow a handle that has an empty jCard. One that redaction emptied stays (RFC 9537 §3.2). */
function isBare({ withheld }: Contact, card: JCardProperty[]): boolean {
  const isEmpty = card.every(([name, , , value]) => name === 'version' || value === '')
  return isEmpty && withheld.every(({ field }) => field === 'handle')
}

/** An entity that was asked for keeps the handle that finds it. */
export function toEntity(
  contact: Contact,
  path: string,
  mapping: Mapping,
  handle: string | undefined = contact.handle ?? embeddedHandleOf(contact),
): RdapEntity {
  const card = toJCard(contact)
  if (contact.withheld.length > 0) mapping.redacted.push(...redactionsOf(contact, card, path))
  // RFC 8521 §4.
  if (handle && BUILT_IN_SERVICES.forHandle(handle)) mapping.conformance.add('rdap_objectTag_level_0')
  const entity: RdapEntity = {
    objectClassName: 'entity',
    handle,
    roles: filled(contact.roles),
    vcardArray: isBare(contact, card) ? undefined : ['vcard', card],
    publicIds: filled(publicIdsOf(contact, handle)),
    lang: contact.lang,
    port43: contact.whoisServer,
    entities: entitiesOf(contact, path, mapping),
    networks: filled(
      contact.networks?.map((network, i) => toNetwork(network, `${path}.networks[${i}]`, mapping)) ?? [],
    ),
    autnums: filled(contact.autnums?.map((autnum, i) => toAutnum(autnum, `${path}.autnums[${i}]`, mapping)) ?? []),
  }
  withCommon(entity, contact, path, mapping)
  const isSeller = contact.roles.includes('registrar') || contact.roles.includes('reseller')
  const about = isSeller && webLink(mapping.url, 'about', contact.url)
  if (about) addLink(entity, about)
  return entity
}

export function entitiesOf({ contacts }: WhoisRecord, path: string, mapping: Mapping): RdapEntity[] | undefined {
  return filled(
    contacts.map((contact, i) => toEntity(contact, `${path}.entities[${i}]`, mapping, embeddedHandleOf(contact))),
  )
}
