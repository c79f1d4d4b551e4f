/** A definition, compiled for reading. */
import type { Status } from '../../record.js'
import { foldStatus } from '../../values/statuses.js'
import { GROUPINGS, type Grouping, SEPARATORS, type Separator } from './definition.js'
import { compileLabels, type Labels } from './labels.js'
import { compilePhrases, type Phrases } from './phrases.js'
import type { BuiltInRegistry, Quirks } from './quirks.js'

export interface Dialect {
  definition: BuiltInRegistry
  separator: Separator
  /** Absent where it is to be detected. */
  grouping: Grouping | undefined
  labels: Labels
  /** The registry's own, by folded word. */
  statuses: Map<string, Status[]>
  placeholders: Set<string>
  phrases: Phrases
  quirks: Quirks
}

let generalLabels: Labels | undefined

/** Definitions with no labels of their own share one table, and so its cache. */
function labelsOf({ labels }: BuiltInRegistry): Labels {
  if (labels) return compileLabels(labels)
  generalLabels ??= compileLabels()
  return generalLabels
}

export function compileDialect(definition: BuiltInRegistry): Dialect {
  const { relabel, parts, firstLines } = definition.quirks ?? {}
  return {
    definition,
    separator: SEPARATORS.find((name) => name === definition.layout) ?? 'colons',
    grouping: definition.grouping ?? GROUPINGS.find((name) => name === definition.layout),
    labels: labelsOf(definition),
    statuses: new Map(Object.entries(definition.statuses ?? {}).map(([word, values]) => [foldStatus(word), values])),
    placeholders: new Set(definition.placeholders?.map(foldStatus)),
    phrases: compilePhrases(definition),
    quirks: { relabel, parts, firstLines },
  }
}
