/** A domain's rows: the summary's facts first, and then what else the record has. */

import type { Domain } from '../../../parsers/record.js'
import { isBareDay } from '../../../parsers/values/dates.js'
import { count } from '../../count.js'
import { dueDateOf, type Level, noExpiryText, toRow } from '../../summary/row.js'
import type { Concern, Summary } from '../../summary/types.js'
import { addDates, addRemarks, addStatus, bothForms, dayOf, remarkLines } from './common.js'
import { addContacts, allContacts, omitDetails } from './contacts.js'
import type { Tone } from './layout.js'
import { joined, type Rows, withAside } from './rows.js'

const MAX_NAME_SERVERS = 6
const MAX_ADDRESSES = 2

export const TONES: Record<Level, Tone> = { critical: 'red', warning: 'yellow', unknown: 'yellow', ok: 'green' }
const CONCERN_LABELS: Record<Concern['level'], string> = {
  critical: 'Critical',
  warning: 'Warning',
  unknown: 'Unknown',
}

/** `daysLeft` is rounded down, so it is -1 from the moment of expiry. */
function timeLeft(expires: string, daysLeft: number): string {
  if (daysLeft >= 0) return daysLeft === 0 ? 'less than a day left' : `${count(daysLeft, 'day')} left`
  if (daysLeft < -1) return `passed ${count(-daysLeft - 1, 'day')} ago`
  return isBareDay(expires) ? 'today' : 'passed less than a day ago'
}

/** `stranger` is the server that answered, if it is not the zone's own and so cannot speak for the registry. */
function addExpiry(rows: Rows, summary: Summary, stranger?: string): void {
  const { daysLeft, dates, noExpiryReason } = summary
  const { level } = toRow(summary)
  if (dates.expires === null || daysLeft === null) {
    const isUnsure = stranger && noExpiryReason === 'not-published'
    const why = isUnsure ? `${stranger} gives no expiry date.` : noExpiryText(summary)
    rows.add('Expires', why, level === 'unknown' ? 'yellow' : undefined)
    return
  }
  const [day, theirs] = [dayOf(dates.expires), dates.registrarExpires && dayOf(dates.registrarExpires)]
  const due = dueDateOf(summary) ?? dates.expires
  const values =
    due === dates.expires
      ? [withAside(day, timeLeft(due, daysLeft)), theirs && theirs !== day && `${theirs} at the registrar`]
      : [withAside(`${theirs} at the registrar`, timeLeft(due, daysLeft)), `${day} at the registry`]
  rows.add('Expires', values, TONES[level])
}

/** Returns the contacts that it has not shown. */
function addRegistrar(rows: Rows, { registrar, state }: Summary, { contacts }: Domain): Domain['contacts'] {
  const { name, ianaId, url, abuseEmail, abusePhone } = registrar
  const contact = contacts.find(({ roles }) => roles.includes('registrar'))
  const abuse = contact?.contacts.find(({ roles }) => roles.includes('abuse'))
  const id = ianaId ? `IANA ID ${ianaId}` : !name && contact?.handle && `ID ${contact.handle}`
  const known = [withAside(name, id), url]
  rows.add('Registrar', known.some(Boolean) ? known : state === 'registered' && 'The answer names none.')
  rows.add('Abuse', joined([abuseEmail, abusePhone]))
  // One that has other roles too is shown in those.
  const told = [contact, abuse].filter((each) => each?.roles.length === 1)
  const shown = [name, ianaId, url, abuseEmail, abusePhone, (!name || contact?.handle === ianaId) && contact?.handle]
  for (const each of told) if (each) omitDetails(rows, each, shown)
  return allContacts(contacts).filter((each) => !told.includes(each))
}

function addNameServers(rows: Rows, { nameservers }: Domain): void {
  const lines = rows.first(nameservers, MAX_NAME_SERVERS, 'name server').map((host) => {
    const { handle, status, events, contacts, remarks, unmapped } = host
    const details = status.length + events.length + contacts.length + remarkLines(remarks) + unmapped.length
    rows.omit(details + Number(handle !== undefined), 'name server detail')
    return joined(
      [bothForms(host.name), rows.first(host.addresses, MAX_ADDRESSES, 'name server detail').join(', ')],
      ' ',
    )
  })
  rows.add('Name servers', lines)
}

export function addDomain(rows: Rows, summary: Summary, domain: Domain, stranger?: string): void {
  const { signed } = summary.dnssec
  for (const { level, text } of summary.concerns) rows.say(CONCERN_LABELS[level], [text], TONES[level])
  addExpiry(rows, summary, stranger)
  const contacts = addRegistrar(rows, summary, domain)
  rows.say('Warning', summary.warnings, 'yellow')
  addStatus(rows, domain, summary.status)
  addDates(rows, domain, ['expiration', 'registrar expiration'])
  addNameServers(rows, domain)
  rows.add('DNSSEC', signed !== null && (signed ? 'signed' : 'not signed'))
  rows.add('Variants', rows.first(domain.variants, 3, 'variant').map(bothForms))
  addContacts(rows, contacts)
  addRemarks(rows, domain)
  rows.add('Registry ID', summary.id)
  rows.omit(domain.ds.length + domain.keys.length, 'DNSSEC record')
  rows.omit(Number(domain.network !== undefined), 'network')
}
