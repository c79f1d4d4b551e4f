/** Changes to a reply that is read as a record, and what each must leave alone. Each check returns its complaints. */
import { isDeepStrictEqual } from 'node:util'
import { markerOf } from '../../../parsers/values/privacy.js'

const SELLERS = ['registrar', 'reseller', 'abuse']
const WORD = 'quokka'

/** `read` takes a reply's text and read options. Undefined if the reply holds no record. */
export function subjectOf(name, text, read) {
  const lines = text.replace(/\r/g, '').replace(/\n$/, '').split('\n')
  const readLines = (changed, options?) => read(`${changed.join('\n')}\n`, options)
  const uses = []
  const reading = readLines(lines, { trace: (line, owner, field) => uses.push({ line, owner, field }) })
  return reading.outcome === 'found' ? { name, lines, readLines, reading, uses } : undefined
}

const mentions = (reading) => JSON.stringify(reading).toLowerCase().includes(WORD)

export function addedWords({ name, lines, readLines, reading, uses }) {
  const isOfRecord = ({ owner }) => owner === reading.record || owner.title === 'Registry status'
  const isName = ({ owner, field }) => owner.type === 'entity' && ['name', 'organization', 'withheld'].includes(field)
  const chosen = uses.filter(
    (use) => (isOfRecord(use) && ['name', 'status', undefined].includes(use.field)) || isName(use),
  )
  return [...new Set(chosen.map(({ line }) => line))]
    .filter((at) => !/(?::|\])$/.test(lines[at].trim()))
    .filter((at) => !mentions(readLines(lines.with(at, `${lines[at].trimEnd()} ${WORD}`))))
    .map((at) => `${name}: a word after "${lines[at].trim()}" is lost`)
}

export function addedLine({ name, lines, readLines }, at, line) {
  const added = line.replace('WORD', WORD)
  const reading = readLines(lines.toSpliced(at, 0, added))
  return mentions(reading) ? [] : [`${name}: "${added}" before line ${at + 1} gives ${reading.outcome} without it`]
}

/** The lines that hold a name or an address line of somebody who does not run the registration, with that text. */
export function holderLines({ lines, reading, uses }) {
  const found = []
  for (const { line, owner, field } of uses) {
    const index = reading.record.contacts.indexOf(owner)
    if (index < 0 || SELLERS.includes(owner.roles[0])) continue
    const { street = [], label = [], city } = owner.address ?? {}
    const texts =
      field === 'address' ? [...street, ...label, city] : ['name', 'organization'].includes(field) ? [owner[field]] : []
    const text = texts.find((item) => item && lines[line].trimEnd().endsWith(item))
    if (text) found.push({ line, index, field, text })
  }
  return found
}

/** A contact that is printed twice is two once one copy differs, so only the others are compared by content. */
export function replacedText({ name, lines, readLines, reading }, { line, index, field, text }, replacement) {
  const changed = readLines(lines.with(line, lines[line].trimEnd().slice(0, -text.length) + replacement))
  const complaint = (what) => [`${name}: "${replacement}" in place of "${text}" changes ${what}`]
  // Dashes for a name leave a record that has nothing else with no fact at all.
  if (changed.outcome === 'not-understood' && markerOf(replacement) === 'empty') return []
  if (changed.outcome !== 'found') return complaint('the outcome')
  const { contacts: before, ...record } = reading.record
  const { contacts: after, ...changedRecord } = changed.record
  if (!isDeepStrictEqual(record, changedRecord)) return complaint('the record')
  if (changed.referral !== reading.referral || changed.truncated !== reading.truncated) return complaint('the reading')
  // A placeholder, a link or a number is read as one wherever it stands, but only for its own contact.
  const isText =
    !markerOf(replacement) && !/@|\[at\]|[\w:]\/|\(\S+\)$|^\S*\d\S*$|^[+\d(][\d\s().-]+$|^\W*$/.test(replacement)
  const others = before.filter((_, at) => at !== index)
  if (!others.every((contact) => after.some((other) => isDeepStrictEqual(contact, other))))
    return complaint('another contact')
  const roles = (contacts) => [...new Set(contacts.flatMap((contact) => contact.roles))].sort()
  if (!isText)
    return isDeepStrictEqual(
      roles(after),
      roles(after).filter((role) => roles(before).includes(role)),
    )
      ? []
      : complaint('the roles')
  if (!isDeepStrictEqual(roles(before), roles(after))) return complaint('the roles')
  if (field !== 'address' && !isDeepStrictEqual(changed.terms, reading.terms)) return complaint('the terms')
  const kept = ({ roles, handle, events, phones, faxes, emails, address }) => ({
    roles,
    handle,
    events,
    phones,
    faxes,
    emails,
    address,
  })
  const isIt = (contact) =>
    field === 'address'
      ? isDeepStrictEqual(
          [contact.roles, contact.name, contact.events],
          [before[index].roles, before[index].name, before[index].events],
        )
      : [contact.name, contact.organization, contact.local?.organization].includes(replacement) &&
        isDeepStrictEqual(kept(contact), kept(before[index]))
  return after.some(isIt) ? [] : complaint('more of that contact')
}

export const HOSTILE = [
  'Expires: 2099-01-01',
  'Created: 1999-01-01',
  'Status: serverHold',
  'Name Server: ns1.forged.example',
  'Registrar: Forged Names',
  'Registrar WHOIS Server: whois.forged.example',
  'Domain Name: forged.example',
  'Billing Contact:',
  'Technical Contact',
  'Name servers',
  'No match',
  '% Query rate limit exceeded',
  'source: FORGED',
  'Record expires on 2099-01-01',
  '>>> Last update of WHOIS database: 2099-01-01T00:00:00Z <<<',
  'This domain is reserved by the registry for a purpose that it will not tell, and for as long as it likes',
]
