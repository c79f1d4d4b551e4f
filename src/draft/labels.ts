/** The table of every label in a registry's replies. */
import { LABEL_TARGETS, type LabelTarget } from '../../parsers/domains/dialect/definition.js'
import { foldLabel, type Meaning } from '../../parsers/domains/dialect/labels.js'
import type { DraftedTarget } from '../config/definition.js'
import { count } from '../count.js'
import type { ReadReply } from './replies.js'
import { excerpt, kindOf } from './values.js'

/** Several times what the wordiest registry has. */
const MAX_LABELS = 500
/** The validator drops these keys. Case does not count in a label, so they are written in capitals. */
const RESERVED_KEYS = ['__proto__', 'constructor', 'prototype']

/** Some of the vocabulary's meanings have no target, such as a contact for which RDAP has no role. */
function targetOf({ field, owner, title }: Meaning): DraftedTarget {
  const name = field === 'role' ? owner : owner ? `${owner}.${field}` : field
  return (title === undefined && LABEL_TARGETS.find((target) => target === name)) || 'built-in'
}

/** In the replies' order. `placed` has the labels that were placed by their values. */
export function labelTable(
  records: ReadReply[],
  placed: Record<string, LabelTarget>,
): { labels: Record<string, DraftedTarget>; notes: string[] } {
  const stems = new Map(Object.entries(placed).map((entry) => [foldLabel(entry[0]), entry]))
  const entries = new Map<string, [label: string, target: DraftedTarget]>()
  const withExample = new Set<string>()
  for (const { fields, query } of records) {
    for (const { label, stem, values, meaning } of fields) {
      const key = foldLabel(label)
      const [value] = values
      const byValue = stems.get(stem)
      if (byValue) entries.set(stem, byValue)
      if (withExample.has(key)) continue
      if (value !== undefined) withExample.add(key)
      const example =
        value === undefined ? 'a heading, or no value' : `${kindOf(value, query)}, such as ${excerpt(value)}`
      entries.set(key, [label, meaning ? targetOf(meaning) : `TODO: ${example}`])
    }
  }
  for (const [stem, entry] of stems) entries.set(stem, entry)
  const kept = [...entries].filter(([key], at) => at < MAX_LABELS || stems.has(key))
  const left = entries.size - kept.length
  return {
    labels: Object.fromEntries(
      kept.map(([, [label, target]]) => [RESERVED_KEYS.includes(label) ? label.toUpperCase() : label, target]),
    ),
    notes: left > 0 ? [`labels: the list leaves out ${count(left, 'label')} after the first ${MAX_LABELS}.`] : [],
  }
}
