/** Follow-ups for the contacts that a resource names, where the server is asked to leave them out. */
import type { FollowUp, Found } from '../../parser.js'
import type { Contact } from '../../record.js'
import { isOfOtherClass, isOnlyHandle } from '../common/handles.js'
import { addRest } from '../common/leftovers.js'
import { CUT_SHORT, unanswered } from '../common/reply.js'
import { fillContact, scopeOf } from './rpsl-contacts.js'
import { entityHandle, sourceOf } from './rpsl-objects.js'
import { type Parts, partsOf } from './rpsl-parts.js'

interface ContactFollowUps {
  /** Those that cost no person, the holder's first. */
  others: FollowUp[]
  persons: FollowUp[]
}

function fetchContact({ reply: first, rules }: Parts, reading: Found, contact: Contact, line: string): FollowUp {
  const key = contact.handle?.toUpperCase() ?? ''
  return first.followUp(line, (reply) => {
    const parts = partsOf(reply, rules, { type: 'entity', key })
    // A reference to nothing stays a handle, as it does in a reply that has the contacts.
    if ('outcome' in parts) return parts.outcome === 'not-found' ? undefined : parts
    const object = parts.objects.find((candidate) => entityHandle(candidate)?.toUpperCase() === key)
    if (!object) return unanswered(reply, parts.objects.some(sourceOf))
    fillContact(scopeOf(reply, rules, object, []), object, contact, [])
    addRest(reading, reply, contact, parts)
    return parts.isCut ? CUT_SHORT : undefined
  })
}

/** Marks the reading as incomplete if a contact's handle cannot be asked for without risking a match on names. */
export function contactFollowUps(parts: Parts, reading: Found): ContactFollowUps {
  const followUps: ContactFollowUps = { others: [], persons: [] }
  const { contacts } = parts.rules
  if (reading.record.type === 'entity' || !contacts?.areLeftOut(parts.reply)) return followUps
  for (const contact of reading.record.contacts) {
    const { handle, kind, roles } = contact
    if (!handle || kind) continue
    const followUp = fetchContact(parts, reading, contact, contacts.lineFor(handle))
    if (roles.includes('registrant')) followUps.others.unshift(followUp)
    else if (isOnlyHandle(handle)) followUps.persons.push(followUp)
    else if (isOfOtherClass(handle)) followUps.others.push(followUp)
    else reading.truncated = 'limit'
  }
  return followUps
}
