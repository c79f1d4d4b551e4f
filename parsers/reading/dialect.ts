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

export function compileDialect(definition: RegistryDefinition): Dialect {
  if (!definition.labels) generalLabels ??= compileLabels()
  return {
    definition,
    labels: definition.labels || !generalLabels ? compileLabels(definition.labels) : generalLabels,
    statuses: new Map(Object.entries(definition.statuses ?? {}).map(([word, values]) => [foldStatus(word), values])),
    placeholders: new Set(definition.placeholders?.map(foldStatus)),
    phrases: compilePhrases(definition),
  }
}
