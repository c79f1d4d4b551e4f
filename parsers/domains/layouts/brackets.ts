/** `[Label] value`, with or without an item's letter before it. */
import type { Split } from './colons.js'

const BRACKETED = /^(?:[a-z]\.? {1,3})?\[([^\s\]][^\]]{0,47})\]/

export const brackets: Split = (text) => {
  const match = text.includes('[') ? BRACKETED.exec(text) : null
  return match ? [match[1] as string, text.slice(match[0].length).trimStart()] : undefined
}
