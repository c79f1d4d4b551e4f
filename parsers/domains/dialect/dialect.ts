/** A definition, compiled for reading. */

import { compilePhrases, type Phrases } from '../../messages/phrases.js'
import type { Role } from '../../record.js'
import type { DateRules } from '../../values/dates.js'
import { fold } from '../../values/fold.js'
import { memo } from '../../values/memo.js'
import { type OwnStatusReader, ownStatusReader } from '../../values/status-meanings.js'
import { readStatusWords, type StatusWord } from '../../values/status-words.js'
import { GROUPINGS, type Grouping, SEPARATORS, type Separator } from './definition.js'
import { compileLabels, type Labels } from './labels.js'
import type { BuiltInRegistry, Quirks } from './quirks.js'

/** Every dialect has every member, since reading from objects of one shape is faster. */
export interface Dialect
  extends DateRules,
    Pick<BuiltInRegistry, 'servers' | 'followUps' | 'encoding' | 'lang' | 'months' | 'address' | 'secondNumberIsFax'> {
  separator: Separator
  /** Absent where it is to be detected. */
  grouping: Grouping | undefined
  unlabelled: Role[]
  labels: Labels
  statusWords(value: string): StatusWord[]
  ownStatuses: OwnStatusReader
  /** Whether the registry has a meaning of its own for a status word. */
  isOwnStatus(word: string): boolean
  placeholders: Set<string>
  phrases: Phrases
  relabel: Quirks['relabel']
  firstLines: Quirks['firstLines']
  parts: Quirks['parts']
  hasOwnAbuse: Quirks['hasOwnAbuse']
}

const MAX_CACHED_STATUSES = 200
const MAX_CACHED_LENGTH = 200

let generalLabels: Labels | undefined

/** Definitions with no labels of their own share one table, and so its cache. */
function labelsOf({ labels }: BuiltInRegistry): Labels {
  if (labels) return compileLabels(labels)
  generalLabels ??= compileLabels()
  return generalLabels
}

export function compileDialect(definition: BuiltInRegistry): Dialect {
  const { servers, followUps, encoding, lang, timeZone, dateOrder, months, address, secondNumberIsFax, quirks } =
    definition
  const statuses = new Map(Object.entries(definition.statuses ?? {}).map(([word, values]) => [fold(word), values]))
  const statusWords = memo((value) => readStatusWords(value, statuses), MAX_CACHED_STATUSES)
  return {
    servers,
    followUps,
    encoding,
    lang,
    timeZone,
    dateOrder,
    months,
    address,
    secondNumberIsFax,
    separator: SEPARATORS.find((name) => name === definition.layout) ?? 'colons',
    grouping: definition.grouping ?? GROUPINGS.find((name) => name === definition.layout),
    unlabelled: definition.unlabelled ?? [],
    labels: labelsOf(definition),
    statusWords: (value) => (value.length > MAX_CACHED_LENGTH ? readStatusWords(value, statuses) : statusWords(value)),
    ownStatuses: ownStatusReader(statuses, definition.statusKinds),
    isOwnStatus: (word) => statuses.has(fold(word)),
    placeholders: new Set(definition.placeholders?.map(fold)),
    phrases: compilePhrases(definition.phrases, definition.closing),
    relabel: quirks?.relabel,
    firstLines: quirks?.firstLines,
    parts: quirks?.parts,
    hasOwnAbuse: quirks?.hasOwnAbuse,
  }
}
