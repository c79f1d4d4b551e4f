/** Some servers end their last line without a line break, and so does every reply that was cut. */
import { readSigned } from '../../values/dnssec.js'
import { readHostName } from '../../values/hosts.js'
import type { FieldName } from '../dialect/labels.js'
import { actionOf, type RecordDraft } from './record-draft.js'

/** Two digits may be half of a year. */
const SHORT_YEAR = /^\d\d?[-/.]\d\d?[-/.]\d\d$/

const shapeOf = (date: string): string => date.replace(/\d/g, '0').replace(/\p{L}/gu, 'a')

/** Whether the value on such a line shows by itself, or by its like in the same reply, that nothing is missing. */
export function isWhole(field: FieldName, value: string, draft: RecordDraft, firstDate: string | undefined): boolean {
  if (actionOf(field))
    return (
      /\dZ(?: <+)?$|<<<$|:\d\d(?:\.\d+)? ?(?:[+-]\d\d:?\d\d|\([^()]+\))$/.test(value) ||
      (firstDate !== undefined && shapeOf(value) === shapeOf(firstDate) && !SHORT_YEAR.test(value))
    )
  switch (field) {
    case 'nameserver': {
      if (/(?:[)\]]|IPv6:)$/.test(value)) return true
      const name = readHostName(value)
      return name !== undefined && draft.delegation.hasSiblingOf(name)
    }
    case 'dnssec':
      return value.length > 1 && readSigned(value) !== undefined
    // Half of one of these is a word that is not known, which goes to a remark as it is.
    case 'status':
    case 'section':
    case 'remark':
    case 'unmapped':
      return true
    default:
      return false
  }
}

/** Whether the value on the last line of a file shows by itself, or by its like in the same reply, that a part is missing. */
export function looksCut(field: FieldName, value: string, draft: RecordDraft, firstDate: string | undefined): boolean {
  if (isWhole(field, value, draft, firstDate) || field === 'databaseUpdated') return false
  if (field === 'nameserver') return draft.delegation.looksCut(value)
  if (!actionOf(field)) return false
  const [shape, whole] = [shapeOf(value), shapeOf(firstDate ?? '')]
  if (shape === whole) return false
  // A day may lack the time that another date has, but a time lacks nothing.
  const isPart = whole.startsWith(shape) && (value.includes(':') || whole[shape.length] === '0')
  return isPart || SHORT_YEAR.test(value) || /^\d{4}[-/.]\d\d[-/.]\d$|:\d$|:\d\d(?:\.\d+)? ?[+-]\d$/.test(value)
}
