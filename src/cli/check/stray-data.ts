/** Lines that look like a record's data, and went into the terms, a remark or a contact's text. */
import type { Dialect } from '../../../parsers/domains/dialect/dialect.js'
import type { FieldName } from '../../../parsers/domains/dialect/labels.js'
import { actionOf } from '../../../parsers/domains/fields/record-draft.js'
import { UNREAD_DATE } from '../../../parsers/domains/fields/writer.js'
import { withoutMarks } from '../../../parsers/values/legal-text.js'
import type { RdapDomain, RdapResponse } from '../../rdap/types.js'
import { hasRemark, isGiven, isOfCard, OTHER_RECORDS, STATUS_REMARK } from './answer.js'
import type { CheckedLine, Parsed } from './lines.js'
import { hostsIn, isDate, isSurelyServer, mayBeStreet, type Shape, shapeOf, wordCount } from './shapes.js'

type Kind = 'date' | 'status' | 'name server' | 'field'

interface Candidate extends Shape {
  line: CheckedLine
  /** What its label means, or its heading if it has none. */
  field: FieldName | undefined
  /** Its label is that of the line above. */
  isUnderHeading: boolean
  isComment: boolean
  /** It goes on from a sentence, or into one. */
  isInSentence: boolean
}

/** A label about the service or its terms, and not about the record. */
const OF_SERVICE =
  /data ?ba[sn]|datenbank|bases? de d|баз[аы] данных|\b(?:db|whois|quer[yi]\w*|lookup|request(?:ed)?|answer|response|time ?stamp|(?:server|current) time|generated|retrieved|cached|terms|polic(?:y|ies)|copyright|version|revis(?:ed|ion)|amended|effective|law|act|regulation|directive|decree)\b/i
/** These outweigh such a word, as in "Effective until". */
const OF_LIFETIME = /\b(?:expir|until|renew|delet|transfer)/i
const OF_RECORD = /\b(?:domain|name|record|regist|expir|renew|valid|paid)/i
const MAX_FIELD_WORDS = 3
const MIN_SENTENCE_WORDS = 7
/** The fields that take any text. */
const FREE_TEXT: (FieldName | undefined)[] = ['text', 'address', 'street', 'role', 'name', 'organization']

const TARGETS: Record<Kind, string> = {
  date: 'a date, such as "created" or "expires"',
  status: '"status"',
  'name server': '"nameserver"',
  field: 'what it is',
}

function kindOf(field: FieldName): Kind | undefined {
  if (field === 'status') return 'status'
  if (field === 'nameserver' || field === 'host') return 'name server'
  return field !== 'databaseUpdated' && actionOf(field) ? 'date' : undefined
}

function isStatuses(value: string, dialect: Dialect): boolean {
  const words = dialect.statusWords(value)
  return words.length > 0 && wordCount(value) <= 2 * words.length && words.every(({ statuses }) => statuses?.length)
}

function kindByValue(value: string, dialect: Dialect): Kind | undefined {
  if (isDate(value)) return 'date'
  if (hostsIn(value).length > 0) return 'name server'
  return isStatuses(value, dialect) ? 'status' : undefined
}

function isOpenSentence(text: string): boolean {
  return wordCount(text) >= MIN_SENTENCE_WORDS && /[\p{L},]$/u.test(withoutMarks(text))
}

function candidatesOf(lines: CheckedLine[], { labels }: Dialect): Candidate[] {
  let heading: string | undefined
  return lines.flatMap((line, index) => {
    const [before, after] = [lines[index - 1], lines[index + 1]]
    const follows = before?.number === line.number - 1
    const shape = shapeOf(line.text, labels)
    const above = follows && shape?.label === '' ? heading : undefined
    heading = shape?.separator && shape.value === '' ? shape.label : above
    if (!shape || shape.value === '') return []
    const label = above ?? shape.label
    const field = label === '' ? undefined : labels(label)?.field
    const goesOn =
      after?.number === line.number + 1 && isOpenSentence(line.text) && /^\p{Ll}/u.test(withoutMarks(after.text))
    return {
      ...shape,
      line,
      label,
      field: field === 'unmapped' ? undefined : field,
      isUnderHeading: above !== undefined,
      isComment: /^[%#>]|^\[ /.test(line.text),
      isInSentence: goesOn || (follows && before.fate === 'terms' && isOpenSentence(before.text)),
    }
  })
}

/** With a known label, only the value can show that the line is prose after all. */
function knownKind({ field, value, separator }: Candidate, dialect: Dialect): Kind | undefined {
  const kind = field && kindOf(field)
  const isShort = separator !== undefined && wordCount(value) <= MAX_FIELD_WORDS && !value.includes('://')
  return isShort || kindByValue(value, dialect) === kind ? kind : undefined
}

function isLikelyDate(candidate: Candidate, isInContact: boolean, { months = [] }: Dialect): boolean {
  const { label, value, separator, isUnderHeading, isInSentence } = candidate
  if (separator || isUnderHeading) return !(isInSentence && /^\p{Ll}/u.test(label) && value.endsWith('.'))
  if (isInContact) return !mayBeStreet(value) || months.some((month) => value.includes(month))
  return !isInSentence && (!/[.,]$/.test(value) || OF_RECORD.test(label))
}

function unknownKind(candidate: Candidate, dialect: Dialect): Kind | undefined {
  const { line, label, value, separator, isUnderHeading, isComment, isInSentence } = candidate
  const isInContact = line.fate === 'read'
  const kind = kindByValue(value, dialect)
  const isOfService = OF_SERVICE.test(label) && !OF_LIFETIME.test(label)
  if (isOfService && (kind === 'date' || kind === undefined)) return undefined
  if (kind === 'date') return isLikelyDate(candidate, isInContact, dialect) ? kind : undefined
  const isField = (separator !== undefined || isUnderHeading) && !isComment && !isInSentence
  if (kind === 'name server') return isSurelyServer(value) || (isField && !isInContact) ? kind : undefined
  if (kind === 'status') return separator !== undefined || isUnderHeading ? kind : undefined
  // Neither the label nor the word of a status need be known. An address has colons of its own, as in "Attn: Sales".
  const isShort = Math.max(wordCount(label), wordCount(value)) <= MAX_FIELD_WORDS && !/[@/.,]/.test(value)
  const isOwnSeparator = separator === dialect.separator && !(isInContact && separator !== 'equals')
  return isField && isShort && isOwnSeparator ? 'field' : undefined
}

function kindInTerms(candidate: Candidate, dialect: Dialect, body: RdapResponse): Kind | undefined {
  const { field, label, isComment } = candidate
  if (!field) return isComment && label === '' && isDate(candidate.value) ? undefined : unknownKind(candidate, dialect)
  // The database and the terms have dates of their own, under the same labels as a record.
  const isServiceDate = (field === 'changed' && isComment) || (kindOf(field) === 'date' && isGiven(field, body))
  return isServiceDate ? undefined : knownKind(candidate, dialect)
}

function kindInRemark(candidate: Candidate, parsed: Parsed, dialect: Dialect, body: RdapResponse): Kind | undefined {
  const { line, field } = candidate
  if (hasRemark(body, line.members, OTHER_RECORDS)) {
    // A label that is wrongly mapped to "host" or "domain" starts another record, which takes the lines after it.
    const isLacking = field && (body as RdapDomain).objectClassName === 'domain' && !isGiven(field, body)
    return isLacking ? knownKind(candidate, dialect) : undefined
  }
  if ([UNREAD_DATE, STATUS_REMARK].some((title) => hasRemark(body, line.members, title))) return undefined
  if (field) return knownKind(candidate, dialect)
  return parsed.field === 'remark' ? undefined : unknownKind(candidate, dialect)
}

function kindInContact(candidate: Candidate, { field, isContinuation }: Parsed, dialect: Dialect): Kind | undefined {
  const isFreeText = field === undefined || (isContinuation && FREE_TEXT.includes(field))
  if (!isFreeText || !candidate.line.members.every(isOfCard)) return undefined
  const isUnderContactsHeading = candidate.isUnderHeading && !(candidate.field && kindOf(candidate.field))
  if (isUnderContactsHeading) return unknownKind({ ...candidate, label: '', isUnderHeading: false }, dialect)
  return candidate.field ? knownKind(candidate, dialect) : unknownKind(candidate, dialect)
}

function kindInPlace(candidate: Candidate, parsed: Parsed, dialect: Dialect, body: RdapResponse): Kind | undefined {
  switch (candidate.line.fate) {
    case 'terms':
      return kindInTerms(candidate, dialect, body)
    case 'remarks':
      return kindInRemark(candidate, parsed, dialect, body)
    case 'read':
      return kindInContact(candidate, parsed, dialect)
    case 'unused':
      return candidate.field ? knownKind(candidate, dialect) : unknownKind(candidate, dialect)
  }
}

function strayKind(candidate: Candidate, parsed: Parsed, dialect: Dialect, body: RdapResponse): Kind | undefined {
  const kind = kindInPlace(candidate, parsed, dialect, body)
  // An unused line is listed as such already.
  if (kind === 'field' && candidate.line.fate === 'unused') return undefined
  if (kind !== 'name server') return parsed.isInSet ? undefined : kind
  const { ldhName, nameservers = [] } = body as RdapDomain
  const hosts = hostsIn(candidate.value)
  const isRead = (host: string): boolean => host === ldhName || nameservers.some((known) => known.ldhName === host)
  return hosts.length > 0 && hosts.every(isRead) ? undefined : kind
}

function adviceFor({ line, label, field, separator, isComment }: Candidate, kind: Kind, dialect: Dialect): string {
  const accept = `If it is not the record's, map "${label}" to "${line.fate === 'terms' ? 'terms' : 'remark'}".`
  if (label === '') return 'It has no label. Have the server print one.'
  if (field === 'host') return `"host" starts a record of its own. Map a domain's name servers to "nameserver".`
  if (isComment) return `A comment is never read as data. Have the server print it without its mark. ${accept}`
  if (separator === 'equals' && dialect.separator !== 'equals') return `Set "layout" to "equals". ${accept}`
  if (!field || !kindOf(field)) return `Add "${label}" to "labels" as ${TARGETS[kind]}. ${accept}`
  return `Its label is known, but not in that place. Check "layout", "unlabelled" and the labels above it, or have the server print it among the record's own lines. ${accept}`
}

const PLACES: Record<CheckedLine['fate'], string> = {
  read: "went into a contact's name or address",
  remarks: 'became a remark',
  terms: 'went into the terms',
  unused: 'was not used',
}

/** What to say of each such line. */
export function strayData(
  lines: CheckedLine[],
  parsed: Map<number, Parsed>,
  dialect: Dialect,
  body: RdapResponse,
): Map<CheckedLine, string> {
  const messages = new Map<CheckedLine, string>()
  for (const candidate of candidatesOf(lines, dialect)) {
    const { line } = candidate
    const own = parsed.get(line.number)
    const kind = own && strayKind(candidate, own, dialect, body)
    if (kind)
      messages.set(line, `This looks like a ${kind}, and ${PLACES[line.fate]}. ${adviceFor(candidate, kind, dialect)}`)
  }
  return messages
}
