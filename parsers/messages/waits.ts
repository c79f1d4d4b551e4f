/** How long a server tells a client to stay away. */
import { KeyWords } from './echoes.js'

const LEAD = String.raw`\b(?:grace period of|wait(?: for| at least)?|(?:replenished|resets?|lifted|expires) (?:in|after)|go away for|(?:try|query|come back|connect|retry)(?: again| later)*[ -](?:in|after)|(?:banned|blocked|barred|denied|suspended|blacklisted) for(?: the next)?)`
const PART = String.raw`(\d{1,20}(?:\.\d{1,9})?|an? |one ) ?(ms|s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:(?:ou)?rs?)?|d(?:ays?)?)(?![a-z])`
/** As in "2 hours", "1 hour and 30 minutes" or Go's "24h0m0s". After "Retry-After", a bare number is seconds. */
const WAIT = new RegExp(`${LEAD}:? *(?:about )?((?:${PART},? ?(?:and )?){1,4})|\\bretry-after: *(\\d{1,9})\\b`, 'i')
const PARTS = new RegExp(PART, 'gi')
const SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 }

/** Whole seconds. A wait in the client's own words is none. */
export function statedWait(text: string, key: string): number | undefined {
  const match = WAIT.test(text) && WAIT.exec(new KeyWords(key).withoutRuns(text))
  if (!match) return undefined
  let seconds = Number(match.at(-1) ?? 0)
  for (const [, count = '', unit = ''] of (match[1] ?? '').toLowerCase().matchAll(PARTS))
    seconds += (/\d/.test(count) ? Number(count) : 1) * (unit === 'ms' ? 0.001 : (SECONDS[unit.charAt(0)] as number))
  return Math.max(1, Math.ceil(seconds))
}
