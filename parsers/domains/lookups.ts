/** The answer to a lookup of a domain, a name server or an entity. */

import { KeyWords } from '../messages/echoes.js'
import { isUnregisteredState } from '../messages/statements.js'
import type { Failure, Found, Reading, ReadOptions } from '../parser.js'
import type { Domain, Host, Status } from '../record.js'
import { addOnce } from '../values/contacts.js'
import type { Dialect } from './dialect/dialect.js'
import type { RecordDraft } from './fields/record-draft.js'
import type { QueriedClass } from './fields/record-drafts.js'
import { followUpsOf } from './follow-ups.js'
import type { Line } from './layouts/tree.js'
import { ParsedReply } from './reply.js'

const MAX_JUDGED = 16

/** A record that has no line for its name is taken for the one asked for only if the reply mentions that. */
function unnamedDraft(reply: ParsedReply, key: string): RecordDraft | undefined {
  const [draft, another] = reply.drafts
  if (!draft || another || draft.subject.name !== '' || draft.subject.type !== 'domain') return undefined
  if ((draft.subject.nameservers.length === 0 && draft.subject.events.length < 2) || !reply.mentionsKey())
    return undefined
  draft.subject.name = key
  return draft
}

/** The words in which a record says that its name is reserved, blocked or the like, and that nobody holds it. */
function unregisteredState(reply: ParsedReply, draft: RecordDraft, key: string): string | undefined {
  if (draft.subject.type !== 'domain' || draft.isRegistered() || !reply.isBare()) return undefined
  const isState = (word: string): boolean =>
    isUnregisteredState(word) || reply.dialect.phrases.match(word, key)?.kind === 'reserved'
  // The dates beside such words after the name are those of the state.
  const afterName = draft.wordsAfterName.slice(0, MAX_JUDGED).find(isState)
  if (afterName || draft.subject.events.some(({ action }) => action === 'registration' || action === 'expiration'))
    return afterName
  const isOwnMeaning = (word: string): boolean =>
    reply.dialect.isOwnStatus(word) && !draft.subject.status.includes('reserved')
  const words = draft.statusWords.slice(0, MAX_JUDGED)
  const states = words.filter(({ word }) => isState(word) && !isOwnMeaning(word))
  return words.some((item) => item.statuses && !states.includes(item)) ? undefined : states[0]?.word
}

/** A status such as "available" beside a record's data is a reply that contradicts itself. */
function contradicts(reply: ParsedReply, draft: RecordDraft, key: string): boolean {
  for (const { word, statuses } of draft.statusWords.slice(0, MAX_JUDGED)) {
    const kind = statuses ? undefined : reply.dialect.phrases.match(word, key)?.kind
    if (kind === 'reserved') addOnce<Status>(draft.subject.status, 'reserved')
    else if (kind) return true
  }
  return false
}

function referralOf(record: Domain | Host, servers: string[]): string | undefined {
  if (record.type !== 'domain') return undefined
  const server = record.contacts.find((contact) => contact.whoisServer)?.whoisServer
  return server && !servers.includes(server) ? server : undefined
}

/** Why there is no record, or undefined for a host that has nothing but its name and needs no more. */
function absence(
  reply: ParsedReply,
  draft: RecordDraft | undefined,
  isAsked: (draft: RecordDraft) => boolean,
): Failure | undefined {
  const isBareHost =
    draft?.subject.type === 'nameserver' && reply.context.sets.length + draft.subject.unmapped.length > 0
  const isAboutAnother = reply.drafts.some(
    (item) => item.subject.name !== '' && !isAsked(item) && (!draft || item.hasFacts()),
  )
  const failure = reply.failure(isAboutAnother && !isBareHost)
  return isBareHost && failure.outcome === 'not-understood' && !failure.message ? undefined : failure
}

function findRecord(reply: ParsedReply, kind: QueriedClass, key: string): Found | Failure {
  const { drafts, dialect } = reply
  const isAsked = ({ subject }: RecordDraft): boolean => subject.type === kind && subject.name === key
  const draft =
    drafts.find((item) => isAsked(item) && item.hasFacts()) ?? drafts.find(isAsked) ?? unnamedDraft(reply, key)
  const state = draft && unregisteredState(reply, draft, key)
  if (state) {
    const failure = reply.failure(false)
    // Whatever else the server says may outweigh it, and a reply that was cut may have had a holder.
    return failure.outcome === 'not-understood' || failure.outcome === 'not-found'
      ? { outcome: 'reserved', message: failure.message ?? state }
      : failure
  }
  const failure = draft?.hasFacts() ? undefined : absence(reply, draft, isAsked)
  if (failure || !draft) return failure as Failure
  if (contradicts(reply, draft, key)) return reply.failure(false)
  const record = reply.record(draft)
  if (drafts.length > 1) reply.keepOthers(draft)
  const found: Found = { outcome: 'found', record, terms: [] }
  const referral = referralOf(record, dialect.servers)
  if (referral) found.referral = referral
  const followUps = followUpsOf(record, draft.hostHandles, dialect)
  if (followUps.length > 0) found.followUps = followUps
  return found
}

function findEntity(reply: ParsedReply, key: string): Found | Failure {
  const record = reply.entity(key)
  if (record) return { outcome: 'found', record, terms: [] }
  return reply.failure(reply.entities().length > 0 || reply.drafts.some((draft) => draft.subject.name !== ''))
}

export function readLookup(
  bytes: Uint8Array,
  kind: QueriedClass,
  key: string,
  dialect: Dialect,
  options: ReadOptions,
): Reading {
  const reply = new ParsedReply(bytes, dialect, kind, key, options)
  const reading = kind === 'entity' ? findEntity(reply, key) : findRecord(reply, kind, key)
  if (reading.outcome !== 'found') return reading
  // A registry may answer a client over its limit with part of the record.
  const { phrases } = dialect
  const isThrottle = ({ text }: Line): boolean =>
    text[0] === '%' &&
    phrases.isOwn('throttled', text) &&
    phrases.isOwn('throttled', new KeyWords(key).withoutRuns(text))
  if (phrases.hasOwnThrottles && reply.context.prose.some(isThrottle)) reading.truncated = 'load'
  return reply.complete(reading, reading.record as Domain | Host)
}
