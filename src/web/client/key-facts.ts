/** The two things that most people look a domain up for: when it expires, and through whom it is renewed. */
import type { RdapDomain, RdapEvent } from '../../rdap/types.js'
import { hasConcern, noExpiryText } from '../../summary/row.js'
import type { Summary } from '../../summary/types.js'
import { type Child, el } from './dom.js'
import { eventValue, row, value } from './parts.js'

/** The date that the summary's days count to. */
export function expiryEvent({ events = [] }: RdapDomain, summary: Summary | undefined): RdapEvent | undefined {
  const named = (action: string): RdapEvent | undefined => events.find(({ eventAction }) => eventAction === action)
  const isUnpaid = summary && hasConcern(summary, 'renewal-unpaid')
  return (isUnpaid ? undefined : named('expiration')) ?? named('registrar expiration')
}

function expiryRow(domain: RdapDomain, summary: Summary | undefined): Child {
  const event = expiryEvent(domain, summary)
  if (event) {
    const label = event.eventAction === 'expiration' ? 'Expires' : 'Expires, by the registrar'
    return row(label, eventValue(event, `$.events[${domain.events?.indexOf(event)}]`, summary?.concerns.length === 0))
  }
  const tone = summary?.noExpiryReason === 'incomplete' ? 'warn' : ''
  return row('Expires', el('p', `absent ${tone}`, (summary && noExpiryText(summary)) ?? 'This record has no date.'))
}

function registrarRow({ entities = [] }: RdapDomain, { registrar: { name, ianaId } }: Summary): Child {
  const index = entities.findIndex(({ roles }) => roles?.includes('registrar'))
  const path = `$.entities[${index}]`
  if (name) {
    const property = entities[index]?.vcardArray?.[1].findIndex(([, , , text]) => text === name) ?? -1
    return row('Registrar', value(name, property < 0 ? `${path}.handle` : `${path}.vcardArray[1][${property}]`))
  }
  if (ianaId) return row('Registrar', value(`IANA ID ${ianaId}`, `${path}.publicIds`))
  return row('Registrar', el('p', 'absent', 'This answer names none.'))
}

export function keyFacts(domain: RdapDomain, summary: Summary | undefined): HTMLElement {
  return el('dl', 'facts', expiryRow(domain, summary), summary && registrarRow(domain, summary))
}
