/** From a label as written to what it means. */
import {
  COMMON_FIELDS,
  CONTACT_FIELDS,
  type CommonField,
  type ContactLabelField,
  type LabelTarget,
  type RecordField,
} from '../definition.js'
import { ROLES, type Role } from '../record.js'
import { VOCABULARY } from './vocabulary.js'

export type Field = CommonField | RecordField | ContactLabelField | 'role'

export interface Meaning {
  field: Field
  /** Absent where the line's place decides whose field it is. */
  owner: Role | 'domain' | undefined
  isOfContact: boolean
}

export type Labels = (label: string) => Meaning | undefined

const MAX_CACHED = 1000
/** What may stand between a role and its field, or after a role in a heading. */
const FILLER = /^(?:contacts?|s(?=$|name$|address$|handle$))?(?:information|info|details)?/

const includes = (list: readonly string[], word: string) => list.includes(word)

const fold = (label: string) =>
  label
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '')

function meaning(field: Field, owner?: Meaning['owner']): Meaning {
  return { field, owner, isOfContact: includes(CONTACT_FIELDS, field) }
}

function meaningOf(target: LabelTarget): Meaning {
  const [first = '', second] = target.split('.')
  if (second) return meaning(second as Field, first as Meaning['owner'])
  return includes(ROLES, first) ? meaning('role', first as Role) : meaning(first as Field)
}

let builtIn: Map<string, Meaning> | undefined

function builtInWords(): Map<string, Meaning> {
  builtIn ??= new Map(
    Object.entries(VOCABULARY).flatMap(([target, labels]) => {
      const meant = meaningOf(target as LabelTarget)
      return labels.split('|').map((label) => [fold(label), meant] as const)
    }),
  )
  return builtIn
}

function ofRole(role: Meaning['owner'], rest: string, word: Labels): Meaning | undefined {
  // RPSL's admin-c, and Norid's Tech-c Handle.
  if (rest === 'c' || rest === 'chandle') return meaning('handle', role)
  const tail = rest.replace(FILLER, '')
  if (tail === '') return meaning('role', role)
  const part = word(tail)
  if (!part || (part.owner && part.owner !== role)) return undefined
  return part.isOfContact || includes(COMMON_FIELDS, part.field) ? meaning(part.field, role) : undefined
}

function ofDomain(rest: string, word: Labels): Meaning | undefined {
  if (rest === 'state') return meaning('status', 'domain')
  const part = word(rest)
  if (!part || part.isOfContact || part.field === 'contact') return undefined
  return part.owner || !includes(COMMON_FIELDS, part.field) ? part : meaning(part.field, 'domain')
}

/** A label of two known parts: `Registrant City`, `Registry Tech ID`, `Domain Record Activated`, `Contact Email`. */
function compose(key: string, word: Labels): Meaning | undefined {
  const body = key.replace(/^registry/, '')
  for (let cut = Math.min(body.length, 32); cut > 0; cut--) {
    const start = body.slice(0, cut)
    // A registry that gives "Registrant" a field of its own still has "Registrant City".
    const head = [word(start), builtInWords().get(start)].find((meant) => meant?.field === 'role')
    const whole = head && ofRole(head.owner, body.slice(cut), word)
    if (whole) return whole
  }
  const [, ofWhat, rest = ''] = /^(domainrecord|domain|record|contact)(.+)/.exec(key) ?? []
  if (ofWhat !== 'contact') return ofWhat ? ofDomain(rest, word) : undefined
  const part = word(rest)
  return part?.isOfContact || part?.field === 'handle' ? part : undefined
}

/** The label without its item number and brackets, then each language of a label in two. */
function readings(label: string): string[] {
  const whole = label.replace(/^\d{1,2}[a-z]?\.\s+/i, '')
  const bare = whole.replace(/\([^()]*\)/g, '')
  const second = bare.includes(' / ') ? bare.slice(bare.lastIndexOf(' / ')) : /\(([^()]{8,})\)$/.exec(whole)?.[1]
  return second ? [whole, bare, second] : bare === whole ? [whole] : [whole, bare]
}

/** The built-in vocabulary under a registry's own labels. */
export function compileLabels(labels: Record<string, LabelTarget> = {}): Labels {
  const own = new Map(Object.entries(labels).map(([label, target]) => [fold(label), meaningOf(target)]))
  const general = builtInWords()
  const word: Labels = (key) => own.get(key) ?? general.get(key)
  const cache = new Map<string, Meaning | null>()

  function resolve(label: string): Meaning | undefined {
    const asWritten = own.get(fold(label))
    if (asWritten) return asWritten
    for (const reading of readings(label)) {
      const exact = fold(reading)
      const key = exact.replace(/\d+/g, '')
      const found = own.get(exact) ?? word(key) ?? compose(key, word)
      if (found) return found
    }
    return undefined
  }

  return (label) => {
    let found = cache.get(label)
    if (found === undefined) {
      found = resolve(label) ?? null
      if (cache.size >= MAX_CACHED) cache.clear()
      // A copy, because a slice would keep its whole reply in memory.
      cache.set([...label].join(''), found)
    }
    return found ?? undefined
  }
}
