/** The answer to a lookup of a domain, a name server or an entity. */
import type { Failure, Found, Reading, ReadOptions } from '../parser.js'
import type { Domain, Host, Status } from '../record.js'
import { addOnce } from '../values/contacts.js'
import type { Dialect } from './dialect.js'
import { type Draft, hasFacts } from './draft.js'
import { followUpsOf } from './follow-ups.js'
import { Reply } from './reply.js'

type Kind = 'domain' | 'nameserver' | 'entity'

const OF_REGISTRAR = ['registrar', 'reseller', 'abuse']

/** A record that has no line for its name is taken for the one asked for only if the reply mentions that. */
function unnamedDraft(reply: Reply, key: string): Draft | undefined {
  const [draft, ...others] = reply.cursor.drafts
  if (!draft || others.length > 0 || draft.record.name !== '' || draft.record.type !== 'domain') return undefined
  if (draft.record.nameservers.length === 0 && draft.record.events.length < 2) return undefined
  const mentions = (text: string) =>
    text.length < 300 &&
    text
      .toLowerCase()
      .split(/[^\w.-]+/)
      .includes(key)
  if (!reply.lines.slice(0, 100).some(({ text }) => mentions(text))) return undefined
  draft.record.name = key
  return draft
}

/** A status such as "available" beside a record's data is a reply that contradicts itself. */
function judgeStatuses(reply: Reply, draft: Draft, key: string): Failure | undefined {
  for (const word of draft.strangeStatuses.slice(0, 16)) {
    const kind = reply.dialect.phrases.match(word, key)?.kind
    if (kind === 'reserved') addOnce<Status>(draft.record.status, 'reserved')
    else if (kind) return reply.failure(false)
  }
  return undefined
}

function referralOf(record: Domain | Host, servers: string[]): string | undefined {
  if (record.type !== 'domain' || record.contacts.some(({ roles }) => !OF_REGISTRAR.includes(roles[0] ?? '')))
    return undefined
  const server = record.contacts.find((contact) => contact.whoisServer)?.whoisServer
  return server && !servers.includes(server) ? server : undefined
}

function findRecord(reply: Reply, kind: Kind, key: string): Found | Failure {
  const { drafts, terms, sets } = reply.cursor
  const isAsked = ({ record }: Draft) => record.type === kind && record.name === key
  // A host has nothing but its name at .dk, and in FRED's sets.
  const isBareHost = (draft: Draft) => kind === 'nameserver' && (sets.length > 0 || draft.record.unmapped.length > 0)
  const draft =
    drafts.find((item) => isAsked(item) && hasFacts(item)) ?? drafts.find(isAsked) ?? unnamedDraft(reply, key)
  if (!draft || !hasFacts(draft)) {
    const isAboutAnother = drafts.some(
      (item) => item.record.name !== '' && !isAsked(item) && (!draft || hasFacts(item)),
    )
    const failure = reply.failure(isAboutAnother && !(draft && isBareHost(draft)))
    if (!draft || !isBareHost(draft) || failure.outcome !== 'not-understood' || failure.message) return failure
  }
  const failure = judgeStatuses(reply, draft, key)
  if (failure) return failure
  const record = reply.record(draft)
  const found: Found = { outcome: 'found', record, terms: terms.paragraphs }
  const referral = referralOf(record, reply.dialect.definition.servers)
  if (referral) found.referral = referral
  const followUps = followUpsOf(record, draft.hostHandles, reply.dialect)
  if (followUps.length > 0) found.followUps = followUps
  return found
}

function findEntity(reply: Reply, key: string): Found | Failure {
  const record = reply.entity(key)
  if (record) return { outcome: 'found', record, terms: reply.cursor.terms.paragraphs }
  return reply.failure(reply.entities().length > 0 || reply.cursor.drafts.some((draft) => draft.record.name !== ''))
}

export function readLookup(
  bytes: Uint8Array,
  kind: Kind,
  key: string,
  dialect: Dialect,
  options: ReadOptions,
): Reading {
  const reply = new Reply(bytes, dialect, kind, key, options)
  const reading = kind === 'entity' ? findEntity(reply, key) : findRecord(reply, kind, key)
  if (reading.outcome !== 'found') return reading
  if (reply.isCutShort()) return { outcome: 'cut-short' }
  // .br answers a client over its limit with part of the record.
  const hasThrottles = dialect.definition.phrases?.throttled !== undefined
  if (hasThrottles && reply.lines.some(({ text }) => text[0] === '%' && dialect.phrases.isOwnThrottle(text))) {
    reading.truncated = 'load'
  }
  reply.sendTrace()
  return reading
}
