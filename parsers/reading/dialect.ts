/** A definition, compiled for reading. */
import type { RegistryDefinition } from '../definition.js'
import { compileLabels, type Labels } from '../layouts/labels.js'
import type { Status } from '../record.js'
import { foldStatus } from '../values/statuses.js'
import { compilePhrases, type Phrases } from './phrases.js'

export interface Dialect {
  definition: RegistryDefinition
  labels: Labels
  /** The registry's own, by folded word. */
  statuses: Map<string, Status[]>
  placeholders: Set<string>
  phrases: Phrases
}

let generalLabels: Labels | undefined

/** Definitions with no labels of their own share one table, and so its cache. */
function labelsOf({ labels }: RegistryDefinition): Labels {
  if (labels) return compileLabels(labels)
  generalLabels ??= compileLabels()
  return generalLabels
}

export function compileDialect(definition: RegistryDefinition): Dialect {
  return {
    definition,
    labels: labelsOf(definition),
    statuses: new Map(Object.entries(definition.statuses ?? {}).map(([word, values]) => [foldStatus(word), values])),
    placeholders: new Set(definition.placeholders?.map(foldStatus)),
    phrases: compilePhrases(definition),
  }
}
