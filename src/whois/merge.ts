/** Adds a registrar's record to the registry's, which wins on all that it states. The rest fills a gap or is a remark. */
import type { Contact, Domain, DsRecord, KeyRecord, RecordEvent } from '../../parsers/record.js'
import { Differences, fold, freeTextOf, isSameDate, type Merge, notIn } from './comparing.js'
import { mergeContacts } from './merge-contacts.js'

const DATABASE_UPDATE = 'last update of RDAP database'

const asIs = (text: string): string => text
const dsText = (ds: DsRecord): string => `${ds.keyTag} ${ds.algorithm} ${ds.digestType} ${ds.digest.toUpperCase()}`
const keyText = (key: KeyRecord): string => `${key.flags} ${key.protocol} ${key.algorithm} ${key.publicKey}`
const eventText = ({ action, date }: RecordEvent): string => `Date of ${action}: ${date}`

function mergeEvents(ours: Domain, theirs: Domain, differences: Differences, { moves, isFirst }: Merge): void {
  const known = new Map(ours.events.map((event) => [event.action, event]))
  // Registries renew by themselves at expiry, so the registrar's date is a fact of its own (RFC 9083 §10.2.3).
  const expiry =
    theirs.events.find(({ action }) => action === 'registrar expiration') ??
    theirs.events.find(({ action }) => action === 'expiration')
  if (expiry) expiry.action = 'registrar expiration'
  for (const event of theirs.events) {
    if (event.action === DATABASE_UPDATE) continue
    const rival = known.get(event.action)
    const twin = [rival, event.action === 'expiration' ? expiry : undefined].find(
      (one) => one && isSameDate(one, event),
    )
    if (twin) moves.set(event, () => twin)
    else if (rival && event === expiry && isFirst) {
      ours.events[ours.events.indexOf(rival)] = event
      differences.notePart(`In place of the registry's copy of this registrar's expiry: ${rival.date}`, rival)
    } else if (rival || event.action === 'expiration') differences.notePart(eventText(event), event)
    else {
      ours.events.push(event)
      known.set(event.action, event)
    }
  }
}

/** No name server or key fills a gap: a registry that lists none says that the zone has none. */
function mergeDelegation(ours: Domain, theirs: Domain, differences: Differences, { moves }: Merge): void {
  const known = new Map(ours.nameservers.map((host) => [host.name, host]))
  for (const host of theirs.nameservers) {
    const twin = known.get(host.name)
    const details = [
      ...(host.handle && host.handle !== twin?.handle ? [host.handle] : []),
      ...notIn(twin?.addresses ?? [], host.addresses, asIs),
      ...notIn(twin?.status ?? [], host.status, asIs),
      ...notIn(twin?.events ?? [], host.events, eventText).map(eventText),
      ...notIn(
        twin?.remarks.flatMap(({ lines }) => lines) ?? [],
        host.remarks.flatMap(({ lines }) => lines),
        fold,
      ),
      ...notIn(twin?.unmapped ?? [], host.unmapped, fold),
    ]
    if (twin && details.length === 0) moves.set(host, () => twin)
    else differences.notePart(`Name server: ${[host.name, ...details].join(', ')}`, host)
  }
  for (const ds of notIn(ours.ds, theirs.ds, dsText)) differences.notePart(`DS: ${dsText(ds)}`, ds)
  for (const key of notIn(ours.keys, theirs.keys, keyText)) differences.notePart(`DNSKEY: ${keyText(key)}`, key)
  if (ours.ds.length + ours.keys.length === 0) ours.delegationSigned ??= theirs.delegationSigned
  if (theirs.delegationSigned !== undefined && theirs.delegationSigned !== (ours.delegationSigned ?? true))
    differences.note(`DNSSEC: ${theirs.delegationSigned ? 'signed' : 'unsigned'}`, 'delegationSigned')
}

/** Returns the contacts that were taken whole. */
export function mergeRegistrar(ours: Domain, theirs: Domain, merge: Merge): Contact[] {
  const differences = new Differences(merge)
  if (theirs.handle && fold(theirs.handle) !== fold(ours.handle ?? ''))
    differences.note(`Handle: ${theirs.handle}`, 'handle')
  for (const status of notIn(ours.status, theirs.status, asIs)) differences.note(`Status: ${status}`, 'status', status)
  for (const name of notIn(ours.variants, theirs.variants, asIs)) differences.note(`Variant: ${name}`, 'variants', name)
  mergeEvents(ours, theirs, differences, merge)
  mergeDelegation(ours, theirs, differences, merge)
  // The time of the registrar's database is no fact of the domain, but tells how old a difference is.
  const updated = theirs.events.find(({ action }) => action === DATABASE_UPDATE)
  if (updated && differences.remark.lines.length > 0) differences.notePart(`As of: ${updated.date}`, updated)
  differences.attach(ours, theirs, new Set(freeTextOf(ours)))
  return mergeContacts(ours, theirs, merge)
}
