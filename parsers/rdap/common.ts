/** The members that every object class has (RFC 9083 §4). */

import { STATUSES, type Status, type WhoisRecord } from '../record.js'
import { addOnce } from '../values/contacts.js'
import { fold } from '../values/fold.js'
import { ownStatusReader } from '../values/status-meanings.js'
import { readStatusWords, type StatusWord } from '../values/status-words.js'
import { readEvents } from './events.js'
import { readWebUrl } from './forms.js'
import { isObject, listOf, shortForm, textOf } from './json.js'
import type { Members } from './members.js'
import { type Notice, readNotices, saysRedacted, toRemark } from './notices.js'

const REGISTERED = new Map(STATUSES.map((status) => [fold(status), status]))
const NO_OWN_WORDS = new Map<string, Status[]>()
const ownStatuses = ownStatusReader(NO_OWN_WORDS)

function wordsOf(item: unknown): StatusWord[] {
  const text = textOf(item)
  const registered = REGISTERED.get(fold(text))
  if (registered) return [{ word: text, statuses: [registered], isExact: true }]
  return typeof item === 'string'
    ? readStatusWords(text, NO_OWN_WORDS)
    : [{ word: shortForm(item), statuses: undefined, isExact: false }]
}

/** A word that only comes near a registered status is kept as written too. */
function readStatuses(members: Members, record: WhoisRecord): void {
  const all = listOf(members.take('status')).flatMap((item) => {
    const words = wordsOf(item)
    for (const { statuses = [], isExact } of words)
      if (isExact || record.type === 'domain') for (const status of statuses) addOnce(record.status, status)
    if (words.length === 0 || words.some(({ isExact }) => !isExact)) members.leave('status', item)
    return words
  })
  if (record.type === 'domain') record.ownStatuses = ownStatuses(all)
}

/** Whether the record has a place for that link. */
function placeLink(record: WhoisRecord, rel: string, type: string, href: string): boolean {
  const url = readWebUrl(href)
  // Drafts of the geofeed extension had another relation, but the same media type.
  if (record.type === 'ip' && (rel === 'geofeed' || type === 'application/geofeed+csv')) {
    if (url?.startsWith('https:')) record.geofeed ??= url
    return record.geofeed === href
  }
  // The gTLD profile gives a registrar's site as `about`, but some put their RDAP service there.
  if (record.type === 'entity' && record.roles.includes('registrar') && rel === 'about' && !/rdap/i.test(type + href)) {
    record.url ??= url
    return record.url === href
  }
  return rel === 'self'
}

function readLinks(members: Members, record: WhoisRecord): void {
  for (const item of listOf(members.take('links'))) {
    const link = isObject(item) ? item : {}
    const [rel, href] = [textOf(link.rel).toLowerCase(), textOf(link.href)]
    if (!placeLink(record, rel, textOf(link.type), href)) members.leave(`link ${rel}`, href || item)
  }
}

/** Returns the remarks, since they may say that the answer is incomplete. */
export function readCommon(members: Members, record: WhoisRecord): Notice[] {
  members.take('objectClassName')
  members.take('rdapConformance')
  readStatuses(members, record)
  readLinks(members, record)
  record.events = readEvents(members)
  const remarks = readNotices(members.take('remarks'))
  record.remarks = remarks.map(toRemark).filter(({ lines }) => lines.length > 0)
  if (record.type === 'entity' && remarks.some(saysRedacted)) addOnce<Status>(record.status, 'removed')
  return remarks
}
