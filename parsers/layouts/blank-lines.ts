/** A blank line ends a block, unless what follows can only be more of it. */
import { ACTIONS } from '../reading/draft.js'
import type { Contact } from '../record.js'
import { readHostName } from '../values/hosts.js'
import { type Block, type Cursor, isInObject } from './cursor.js'
import type { Field, Meaning } from './labels.js'

const OF_SET: Field[] = ['nameserver', 'dnskey', 'ds', 'created', 'changed']

function contactGoesOn(
  at: Cursor,
  block: Block,
  contact: Contact,
  { field, isOfContact }: Meaning,
  value: string,
): boolean {
  const { record } = at.draft
  switch (field) {
    case 'handle':
      return contact.handle === undefined && block.kind !== 'named'
    case 'contact':
      // AFNIC's label for a name. A handle, which starts another object, has no space.
      return isInObject(block) && contact.name === undefined && value.includes(' ')
    case 'name':
    case 'givenName':
    case 'familyName':
    case 'organization': {
      // An object's names come before its address and dates.
      const hasMore = contact.address !== undefined || contact.emails.length + contact.events.length > 0
      return contact[field === 'organization' ? field : 'name'] === undefined && !(block.kind === 'object' && hasMore)
    }
    case 'status':
      return isInObject(block) && record.status.length > 0
    case 'created':
    case 'changed':
      return isInObject(block) || record.events.some((event) => event.action === ACTIONS[field])
    case 'unmapped':
    case 'remark':
      return isInObject(block)
    default:
      return isOfContact && field !== 'region'
  }
}

/** Whether a line belongs to the block that a blank line has just ended. */
export function goesOn(at: Cursor, block: Block, meaning: Meaning, value: string): boolean {
  const { field, owner } = meaning
  if (block.kind === 'hosts') return field === 'name' && !owner && readHostName(value) !== undefined
  // FRED names each object's own registrar.
  if (owner === 'registrar' && (field === 'role' || field === 'handle'))
    return (block.kind === 'set' || isInObject(block)) && at.draft.hasContact(owner)
  if (block.kind === 'set') return owner ? owner === 'technical' : OF_SET.includes(field)
  return !owner && block.contact !== undefined && contactGoesOn(at, block, block.contact, meaning, value)
}
