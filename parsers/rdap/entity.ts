/** An entity's own members (RFC 9083 §5.1). */

import { type Contact, IANA_ID, newContact, ROLES, type Role } from '../record.js'
import { addContactPart, withhold } from '../values/contacts.js'
import { fold } from '../values/fold.js'
import { isIdentifier, isIdType, isWithheldHandle, readHost, readLanguage } from './forms.js'
import { readJCard } from './jcard.js'
import { isObject, textOf } from './json.js'
import type { Members } from './members.js'

type PublicId = Contact['publicIds'][number]

/** `registrar` and `abuse` have no other names here, since no privacy policy hides those contacts. */
const ROLE_NAMES = new Map<string, Role>([
  ...ROLES.map((role) => [role, role] as const),
  ['admin', 'administrative'],
  ['tech', 'technical'],
])
const MAX_HANDLE = 200
/** Folded, as in "IANA Registrar ID", "Registrar IANA ID" and "iana_id". */
const IANA_ID_TYPE = /^(?:sponsoring)?(?:registrar)?iana(?:registrar)?(?:id|identifier|number)?$/

export const readRole = (text: string): Role | undefined => ROLE_NAMES.get(text.trim().toLowerCase())

/** Some servers write several roles in one string. */
function readRoles(item: unknown): Role[] | undefined {
  const roles = textOf(item).split(',').map(readRole)
  return roles.every((role) => role !== undefined) ? roles : undefined
}

/** IANA counts from 1, so zeros and words are placeholders. */
function readPublicId(item: unknown): PublicId | undefined {
  if (!isObject(item)) return undefined
  const [type, identifier] = [textOf(item.type), textOf(item.identifier)]
  if (!IANA_ID_TYPE.test(fold(type)))
    return isIdType(type) && isIdentifier(identifier) ? { type, identifier } : undefined
  return /^[1-9]\d{0,6}$/.test(identifier) ? { type: IANA_ID, identifier } : undefined
}

/** A registrar has one IANA ID, so of two that differ neither is sure. */
export function readPublicIds(members: Members): PublicId[] {
  const ids = members.list('publicIds', readPublicId)
  const ianaIds = new Set(ids.filter(({ type }) => type === IANA_ID).map(({ identifier }) => identifier))
  if (ianaIds.size <= 1) return ids
  members.leave(IANA_ID, [...ianaIds])
  return ids.filter(({ type }) => type !== IANA_ID)
}

function addHandle(contact: Contact, text: string): true | undefined {
  // A policy that hides only e-mail addresses would show one that serves as a handle.
  if (text.length > MAX_HANDLE || text.includes('@')) return undefined
  if (isWithheldHandle(text)) withhold(contact, 'handle', 'removed')
  else addContactPart(contact, 'handle', text)
  return true
}

export function readEntity(members: Members): Contact {
  const contact = newContact([...new Set(members.list('roles', readRoles).flat())])
  members.read('handle', (text) => addHandle(contact, text))
  readJCard(members, contact)
  contact.publicIds = readPublicIds(members)
  // Of other entities, `port43` is the registry's own server.
  if (contact.roles.includes('registrar')) contact.whoisServer = members.read('port43', readHost)
  members.read('lang', (text) => {
    contact.lang ??= readLanguage(text)
    return contact.lang === text || undefined
  })
  return contact
}

/** A registrar with no card of its own may have one nested in it: under its own handle, or as the registrar again. */
export function takeNestedName(contact: Contact): void {
  if (!contact.roles.includes('registrar') || contact.name || contact.organization) return
  const same = contact.contacts.find(
    ({ handle, roles }) => roles.includes('registrar') || (handle !== undefined && handle === contact.handle),
  )
  if (same) Object.assign(contact, { name: same.name, organization: same.organization })
}
