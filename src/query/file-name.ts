import { LOOKUP_TYPES, SEARCH_PATHS } from './parse.js'

const TYPED = new RegExp(`^(?:(${LOOKUP_TYPES.join('|')})|(${SEARCH_PATHS.join('|')})-(\\w+?))_(.+)$`)

/**
 * The query that a saved reply's name stands for: `shop.example.txt`, `entity_JD1.txt` or `entities-fn_Exam%2A.txt`.
 * Keys are percent-encoded.
 */
export function queryOfFile(name: string): string {
  const stem = name.replace(/\.txt$/i, '')
  const [, type, path, parameter, key] = TYPED.exec(stem) ?? []
  if (key === undefined) return stem
  return type ? `${type}/${key}` : `${path}?${parameter}=${key}`
}
