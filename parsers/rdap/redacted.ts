/** The `redacted` member (RFC 9537). Its paths are matched against the usual shapes, and never evaluated. */

import {
  type Contact,
  type ContactField,
  isPublicRole,
  newContact,
  type Role,
  type Status,
  type WhoisRecord,
} from '../record.js'
import { addOnce, withhold } from '../values/contacts.js'
import { fold } from '../values/fold.js'
import { isPrivacyService } from '../values/privacy.js'
import { readRole } from './entity.js'
import { isObject, listOf, textOf } from './json.js'
import type { Members } from './members.js'

/** The contact that was read from each JSON object. */
export type Sources = Map<unknown, Contact>

type Method = 'removal' | 'partial' | 'replacement'

const ADDRESS: ContactField[] = ['street', 'city', 'region', 'postalCode', 'country']

/** What follows the role in a name, folded. The whole contact has no field. */
const FIELD_NAMES: [RegExp, ContactField[]][] = [
  [/^(?:id|handle)$/, ['handle']],
  [/^name$/, ['name']],
  [/^org(?:ani[sz]ation)?$/, ['organization']],
  [/^street\d?$/, ['street']],
  [/^city$/, ['city']],
  [/^(?:state|province|stateprovince|region)$/, ['region']],
  [/^post(?:al)?code$/, ['postalCode']],
  [/^country$/, ['country']],
  [/^address$/, ADDRESS],
  [/^phone(?:number)?$/, ['phone']],
  [/^phoneext$/, ['phoneExt']],
  [/^fax(?:number)?$/, ['fax']],
  [/^faxext$/, ['faxExt']],
  [/^email(?:address)?$/, ['email']],
]

const FIELD_PATHS: [RegExp, ContactField[]][] = [
  [/\.handle$/, ['handle']],
  [/'fn'/, ['name']],
  [/'org'/, ['organization']],
  [/'email'/, ['email']],
  [/'fax'/, ['fax']],
  [/'voice'|'tel'/, ['phone']],
  [/'adr'\)\]\[3\]\[(?:[0-2]|0?:3)\]$/, ['street']],
  ...ADDRESS.slice(1).map((field, at): [RegExp, ContactField[]] => [
    new RegExp(String.raw`'adr'\)\]\[3\]\[${at + 3}\]$`),
    [field],
  ]),
  [/'adr'\)\](?:\[3\])?$/, ADDRESS],
]

const BY_POSITION = /^\$((?:\.entities\[\d+\])*)\.(?:handle|vcardArray)/
const LISTS = { phone: 'phones', fax: 'faxes', email: 'emails' } as const
const MAX_TEXT = 500

const lookUp = (table: [RegExp, ContactField[]][], text: string): ContactField[] | undefined =>
  table.find(([pattern]) => pattern.test(text))?.[1]

interface Entry {
  name: string
  path: string
  role?: Role
  /** Empty where a whole contact is withheld. */
  fields?: ContactField[]
  method: Method
}

function readEntry(item: unknown): Entry | undefined {
  if (!isObject(item)) return undefined
  const name = textOf(isObject(item.name) ? (item.name.type ?? item.name.description) : item.name)
  const written = textOf(item.postPath) || textOf(item.prePath)
  if (name.length > MAX_TEXT || written.length > MAX_TEXT) return undefined
  const path = written
    .replace(/^\$\.\w+SearchResults\[\d+\]/, '$')
    .replaceAll('"', "'")
    .replaceAll(' ', '')
  const [who = '', ...what] = name.replace(/^registry /i, '').split(' ')
  const filtered = [...path.matchAll(/roles[^=]{0,8}=='(\w+)'/g)].at(-1)?.[1]
  const rest = fold(what.join('')).replace(/^contact/, '')
  const isWhole = rest === '' && readRole(who) !== undefined
  const method = fold(textOf(item.method))
  return {
    name,
    path,
    role: readRole(filtered ?? who),
    fields: lookUp(FIELD_NAMES, rest) ?? lookUp(FIELD_PATHS, path) ?? (isWhole ? [] : undefined),
    method: method === 'partialvalue' ? 'partial' : method === 'replacementvalue' ? 'replacement' : 'removal',
  }
}

function valueIn(contact: Contact, field: ContactField): string | string[] | undefined {
  switch (field) {
    case 'handle':
    case 'name':
    case 'organization':
      return contact[field]
    case 'phone':
    case 'fax':
    case 'email':
      return contact[LISTS[field]]
    case 'phoneExt':
    case 'faxExt':
      return (field === 'phoneExt' ? contact.phones : contact.faxes).filter((number) => number.includes(';ext='))
    case 'country':
      return contact.address?.cc
    case 'street':
      return contact.address?.street ?? contact.address?.label
    default:
      return contact.address?.[field]
  }
}

/** A relay address and a proxy's name are of use. Any other replacement is a placeholder. */
function removeReplacement(contact: Contact, field: ContactField, value: string | string[]): boolean {
  if (field === 'email' || field === 'phoneExt' || field === 'faxExt' || isPrivacyService(`${value}`)) return false
  contact.unmapped.push(`${field}, as replaced: ${value}`)
  if (field === 'phone' || field === 'fax') contact[LISTS[field]] = []
  else if (field === 'handle' || field === 'name' || field === 'organization') contact[field] = undefined
  else if (contact.address) {
    contact.address[field] = undefined
    if (field === 'country') contact.address.cc = undefined
    if (field === 'street') contact.address.label = undefined
  }
  return true
}

/** Servers list the same redactions for every object, so a value that is there was not removed. */
function apply(contact: Contact, field: ContactField, method: Method): void {
  const value = valueIn(contact, field)
  if (!value?.length) withhold(contact, field, 'removed')
  else if (method === 'partial') withhold(contact, field, 'obscured')
  // A registrar's name is public by every policy, whatever such a list says.
  else if (method === 'replacement' && (field === 'handle' || !contact.roles.includes('registrar')))
    withhold(contact, field, removeReplacement(contact, field, value) ? 'removed' : 'obscured')
}

class Redactions {
  /** Each contact and role is dealt with once a field and method, which keeps the work linear. */
  private readonly done = new Map<Contact | Role, Set<string>>()
  private readonly byRole = new Map<Role, Contact[]>()

  constructor(
    private readonly members: Members,
    private readonly record: WhoisRecord,
    private readonly sources: Sources,
  ) {}

  /** Whether the record now says what the entry does. */
  add({ name, path, role, fields, method }: Entry): boolean {
    const { record } = this
    if (record.type === 'domain' && (path === '$.handle' || fold(name) === 'registrydomainid')) {
      if (record.handle && method === 'removal') return false
      if (record.handle) this.members.leave('handle', record.handle)
      record.handle = undefined
      record.handleWithheld = true
      return true
    }
    const placed = this.contactAt(path)
    const target = placed && (!role || placed.roles.includes(role)) ? placed : role
    if (!fields || !target) return false
    const contacts = typeof target === 'string' ? this.withRole(target) : [target]
    const done = this.done.get(target) ?? new Set()
    if (!done.has(`${method} ${fields}`)) {
      for (const contact of contacts) {
        for (const field of fields) apply(contact, field, method)
        if (fields.length === 0 && !contact.name) addOnce<Status>(contact.status, 'removed')
      }
    }
    this.done.set(target, done.add(`${method} ${fields}`))
    return contacts.length > 0
  }

  private contactAt(path: string): Contact | undefined {
    const steps = BY_POSITION.exec(path)?.[1]
    if (steps === undefined) return undefined
    let json: unknown = this.members.json
    for (const index of steps.match(/\d+/g) ?? [])
      json = isObject(json) && Array.isArray(json.entities) ? json.entities[Number(index)] : undefined
    return this.sources.get(json)
  }

  /** A domain's contact that is withheld whole is shown as an empty one. */
  private withRole(role: Role): Contact[] {
    let found = this.byRole.get(role)
    if (found) return found
    const { record } = this
    const nested = role === 'abuse' ? record.contacts.flatMap(({ contacts }) => contacts) : []
    const all = [...(record.type === 'entity' ? [record] : []), ...record.contacts, ...nested]
    found = all.filter(({ roles }) => roles.includes(role))
    if (found.length === 0 && record.type === 'domain' && !isPublicRole(role)) {
      found = [newContact([role])]
      record.contacts.push(...found)
    }
    this.byRole.set(role, found)
    return found
  }
}

export function readRedacted(members: Members, record: WhoisRecord, sources: Sources): void {
  const redactions = new Redactions(members, record, sources)
  for (const item of listOf(members.take('redacted'))) {
    const entry = readEntry(item)
    if (!entry || !redactions.add(entry)) members.leave('redacted', entry?.name || item)
  }
}
