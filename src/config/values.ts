/** Validators that the configuration's parts share. Each message completes "expected ...". */
import * as v from 'valibot'
import { toLdhName } from '../../parsers/values/names.js'

export function textThat(isValid: (text: string) => boolean, expected: string): v.GenericSchema<string> {
  return v.pipe(v.string(expected), v.check(isValid, expected))
}

export function integer(min: number, max: number = Number.MAX_SAFE_INTEGER): v.GenericSchema<number> {
  const expected = `a whole number ${max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`}`
  return v.pipe(v.number(expected), v.integer(expected), v.minValue(min, expected), v.maxValue(max, expected))
}

export function filledList<T>(item: v.GenericSchema<T>): v.GenericSchema<T[]> {
  return v.pipe(v.array(item, 'a list'), v.minLength(1, 'a list that is not empty'))
}

/** An optional key, with the text that editors show for it. */
export function option<T>(
  description: string,
  schema: v.GenericSchema<T>,
): v.OptionalSchema<v.GenericSchema<T>, undefined> {
  return v.optional(v.pipe(schema, v.description(description)))
}

// Valibot takes a list for an object, and an empty one would pass as "all defaults".
function notAList<T>(schema: v.GenericSchema<T>): v.GenericSchema<T> {
  return v.lazy((input) => (Array.isArray(input) ? (v.never('an object') as v.GenericSchema<T>) : schema))
}

/** An object that has no keys but these. */
export function object<T extends v.ObjectEntries>(
  entries: T,
): v.GenericSchema<v.InferInput<v.StrictObjectSchema<T, undefined>>> {
  const expected = (issue: v.StrictObjectIssue): string => {
    if (issue.expected === 'never') return `one of the keys ${Object.keys(entries).join(', ')}`
    return issue.expected === 'Object' ? 'an object' : 'a value: this key is required'
  }
  return notAList(
    v.strictObject(entries, expected) as v.GenericSchema<v.InferInput<v.StrictObjectSchema<T, undefined>>>,
  )
}

/** An object whose keys are optional and whose values are all alike. */
export function someOf<K extends string, T>(
  keys: readonly K[],
  value: v.GenericSchema<T>,
): v.GenericSchema<Partial<Record<K, T>>> {
  return object(v.entriesFromList(keys, v.optional(value))) as v.GenericSchema<Partial<Record<K, T>>>
}

export function dictionary<T>(
  key: v.GenericSchema<string>,
  value: v.GenericSchema<T>,
): v.GenericSchema<Record<string, T>> {
  return notAList(v.record(key, value, 'an object') as v.GenericSchema<Record<string, T>>)
}

export const flag: v.GenericSchema<boolean> = v.boolean('true or false')
export const text: v.GenericSchema<string> = v.pipe(v.string('text'), v.minLength(1, 'text that is not empty'))
export const hostName: v.GenericSchema<string> = textThat((name) => toLdhName(name) !== undefined, 'a host name')
export const hostOrAll: v.GenericSchema<string> = textThat(
  (host) => host === '*' || toLdhName(host) !== undefined,
  'a host name or "*"',
)
