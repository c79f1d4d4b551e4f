/** The members that an explanation's JSONPaths name. */
import type { FieldName } from '../../../parsers/domains/dialect/labels.js'
import { actionOf } from '../../../parsers/domains/fields/record-draft.js'
import type { RdapDomain, RdapNotice, RdapObject, RdapResponse } from '../../rdap/types.js'

/** The titles of the remarks that keep a registry's own status words, and the records that were not asked for. */
export const STATUS_REMARK = 'Registry status'
export const OTHER_RECORDS = 'Other records in the reply'

/** An explanation's paths have only names and indexes. */
export function memberAt(body: RdapResponse, path: string): unknown {
  const steps = path.match(/\w+/g) ?? []
  return steps.reduce<unknown>((member, step) => (member as Record<string, unknown> | undefined)?.[step], body)
}

export const isTerms = (path: string): boolean => path.startsWith('$.notices')
export const isRemark = (path: string): boolean => /\.remarks\[\d+\]$/.test(path)
export const isEvent = (path: string): boolean => /\.events\[\d+\]$/.test(path)
export const isStatus = (path: string): boolean => /\.status\[\d+\]$/.test(path)
export const isOfCard = (path: string): boolean => path.includes('.vcardArray')

export function hasRemark(body: RdapResponse, paths: string[], title: string): boolean {
  return paths.some((path) => isRemark(path) && (memberAt(body, path) as RdapNotice).title === title)
}

/** Whether the object has that date, a status or name servers. */
export function isGiven(field: FieldName, object: RdapResponse | RdapObject): boolean {
  const { events, status, nameservers } = object as RdapDomain
  if (field === 'status') return status !== undefined
  const action = actionOf(field)
  return action ? events?.some(({ eventAction }) => eventAction === action) === true : nameservers !== undefined
}
