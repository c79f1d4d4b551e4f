/** From a label as written to what it means. */
import { ROLES, type Role } from '../../record.js'
import { memo } from '../../values/memo.js'
import {
  COMMON_FIELDS,
  CONTACT_FIELDS,
  type CommonField,
  type ContactLabelField,
  type LabelTarget,
  RECORD_FIELDS,
  type RecordField,
} from './definition.js'
import { FURTHER_CONTACTS, PROVIDER, ROLE_WORDS, VOCABULARY } from './vocabulary.js'

export type FieldName = CommonField | RecordField | ContactLabelField | 'role'

/** Whose a contact's line is. A `further` contact has no RDAP role, and a `provider` is the registrar or a reseller. */
export type Party = Role | 'further' | 'provider'

export interface Meaning {
  field: FieldName
  /** Absent where the line's place decides whose field it is. */
  owner: Party | 'domain' | undefined
  isOfContact: boolean
  /** What the label calls a contact that has no role: `security`, or just `contact`. */
  title: string | undefined
}

export type Labels = (label: string) => Meaning | undefined

const FIELDS: FieldName[] = [...COMMON_FIELDS, ...RECORD_FIELDS, ...CONTACT_FIELDS]
const MAX_CACHED = 2000
/** What may stand between a role and its field, or after a role in a heading. */
const FILLER = /^(?:contact)?(?:s(?=$|name$|address$|handle$|info|details))?(?:information|info|details)?/

const includes = (list: readonly string[], word: string): boolean => list.includes(word)

/** A label without its case, accents, spaces and punctuation. */
export const foldLabel = (label: string): string =>
  label
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '')

export function meaning(field: FieldName, owner?: Meaning['owner'], title?: string): Meaning {
  return { field, owner, isOfContact: includes(CONTACT_FIELDS, field), title }
}

/** Names are taken from the lists, because the engine compares such constants faster than pieces of a string. */
export function meaningOf(target: LabelTarget): Meaning {
  const [first, second] = target.split('.')
  const role = ROLES.find((name) => name === first)
  const field = FIELDS.find((name) => name === (second ?? first)) ?? 'role'
  return meaning(field, second && !role ? 'domain' : role)
}

/** For a heading that is not known, but stands over a contact's fields. */
export function meaningOfHeading(heading: string): Meaning {
  const [found, another] = ROLE_WORDS.filter(([, words]) => words.test(heading))
  const isOfOther = another !== undefined || /\b(?:previous|former|old|new|trademark)\b/i.test(heading)
  return found && !isOfOther ? meaning('role', found[0]) : meaning('role', 'further', heading)
}

let builtIn: Map<string, Meaning> | undefined

function builtInWords(): Map<string, Meaning> {
  builtIn ??= new Map([
    ...Object.entries(VOCABULARY).flatMap(([target, labels]) => {
      const meant = meaningOf(target as LabelTarget)
      return labels.split('|').map((label) => [foldLabel(label), meant] as const)
    }),
    ...FURTHER_CONTACTS.split('|').map((title) => [foldLabel(title), meaning('role', 'further', title)] as const),
    ...PROVIDER.split('|').map((label) => [foldLabel(label), meaning('role', 'provider')] as const),
  ])
  return builtIn
}

function ofRole(head: Meaning, rest: string, word: Labels): Meaning | undefined {
  const { owner, title } = head
  // RPSL's admin-c.
  if (rest === 'c' || rest === 'chandle') return meaning('handle', owner, title)
  const tail = rest.replace(FILLER, '')
  if (tail === '') return rest.startsWith('contact') || !title ? head : undefined
  const part = word(tail)
  if (!part || (part.owner && part.owner !== owner)) return undefined
  // "Legal Status" and "Legal Type" are about the holder, and no contact's.
  const isOfAnyObject = !title && includes(COMMON_FIELDS, part.field)
  const fits = isOfAnyObject || part.field === 'handle' || (part.isOfContact && !(title && part.field === 'kind'))
  return fits ? meaning(part.field, owner, title) : undefined
}

function ofDomain(rest: string, word: Labels): Meaning | undefined {
  if (rest === 'state') return meaning('status', 'domain')
  const part = word(rest)
  if (!part || part.isOfContact || part.field === 'contact' || part.title) return undefined
  return part.owner || !includes(COMMON_FIELDS, part.field) ? part : meaning(part.field, 'domain')
}

/** A label of two known parts: `Registrant City`, `Registry Tech ID`, `Domain Record Activated`, `Contact Email`. */
function compose(key: string, word: Labels): Meaning | undefined {
  const body = key.replace(/^registry/, '')
  for (let cut = Math.min(body.length, 32); cut > 0; cut--) {
    const start = body.slice(0, cut)
    // A registry that gives "Registrant" a field of its own still has "Registrant City".
    const head = [word(start), builtInWords().get(start)].find((meant) => meant?.field === 'role')
    const whole = head && ofRole(head, body.slice(cut), word)
    if (whole) return whole
  }
  const [, ofWhat, rest = ''] = /^(domainrecord|domain|record|contact)(.+)/.exec(key) ?? []
  if (ofWhat !== 'contact') return ofWhat ? ofDomain(rest, word) : undefined
  const part = word(rest)
  const fits = part && !part.owner && (part.isOfContact || includes(COMMON_FIELDS, part.field))
  return fits ? meaning(part.field, undefined, 'contact') : undefined
}

/** The label without its item number, ordinal and brackets, then each language of a label in two. */
function readings(label: string): string[] {
  const whole = label
    .replace(/^\d{1,2}[a-z]?\.\s+/i, '')
    .replace(/^(?:\d+(?:st|nd|rd|th)|first|second|third|fourth) (?=secondary|name ?server|d?ns\b)/i, '')
  const bare = whole.replace(/\([^()]*\)/g, '')
  const second = bare.includes(' / ') ? bare.slice(bare.lastIndexOf(' / ')) : /\(([^()]{8,})\)$/.exec(whole)?.[1]
  // Of "Registrant Region / Island", the first word says enough.
  const first = bare.includes(' / ') ? [bare.slice(0, bare.indexOf(' / '))] : []
  return second ? [whole, bare, second, ...first] : bare === whole ? [whole] : [whole, bare]
}

/** The built-in vocabulary under a registry's own labels. */
export function compileLabels(labels: Record<string, LabelTarget> = {}): Labels {
  const own = new Map(Object.entries(labels).map(([label, target]) => [foldLabel(label), meaningOf(target)]))
  const general = builtInWords()
  const word: Labels = (key) => own.get(key) ?? general.get(key)

  function resolve(label: string): Meaning | undefined {
    const asWritten = own.get(foldLabel(label))
    if (asWritten) return asWritten
    for (const reading of readings(label)) {
      const exact = foldLabel(reading)
      const key = exact.replace(/\d+/g, '')
      const found = own.get(exact) ?? word(key) ?? compose(key, word)
      // Alone, the word for a further contact is as likely to head legal text.
      if (found) return found.owner === 'further' && general.has(key) ? undefined : found
    }
    return undefined
  }

  return memo(resolve, MAX_CACHED)
}
