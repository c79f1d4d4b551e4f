/** Registries' own words for a domain's state. */

import type { Status } from '../record.js'
import { fold } from './fold.js'
import { exactStatus } from './statuses.js'

export interface StatusWord {
  word: string
  /** Absent for a word that is not known. */
  statuses: Status[] | undefined
  /** The statuses say all that the word does. */
  isExact: boolean
}

const COMMON_WORDS: [Status[], string][] = [
  [['active'], 'registered|connected|connect|delegated|published|live|actif|activo|ativo|granted|paid and in zone'],
  [['inactive'], 'not delegated|deactivated|suspended|inactif|inactivo|suspendido|hold|on hold|out of service'],
  [['inactive'], 'out of zone|out of the zone|outzone|not in zone|not in the zone'],
  [['redemption period'], 'redemption|pending delete restorable|quarantine|in quarantine'],
  [['auto renew period'], 'auto renew grace|auto renew grace period'],
  [['pending delete'], 'to be released|pending release|to be deleted|pending purge'],
  [['pending transfer'], 'in transfer'],
  [['transfer prohibited'], 'transfer locked|transfer lock'],
  [['update prohibited'], 'update lock|update locked'],
  [['delete prohibited'], 'delete lock|delete locked'],
  [['locked'], 'registry lock|registrar lock|registrar locked|registry locked|frozen'],
  [['client hold'], 'registrar hold'],
  [['server hold'], 'registry hold'],
  [[], 'expired|taken|busy'],
]
const COMMON = new Map(
  COMMON_WORDS.flatMap(([statuses, words]) => words.split('|').map((word) => [fold(word), statuses] as const)),
)

/** A link to a glossary of statuses, or a code before the word. */
const DECORATION = /\s*\(?https?:\/\/(?:\S*icann\.org\/epp\S*|\S+#\w+\)?)|^\d{3} | -$/g
/** After a known word, these may turn it round. */
export const CONTRARY = /\b(?:no|not|non|false|off|lifted|removed|ended|failed|auction|available|free)\b/i
const MAX_LEADING_WORDS = 4

export function readWord(word: string, own: Map<string, Status[]>): StatusWord {
  const ofRegistry = own.size > 0 ? own.get(fold(word)) : undefined
  const exact = ofRegistry ? undefined : exactStatus(word)
  if (exact) return { word, statuses: [exact], isExact: true }
  return { word, statuses: ofRegistry ?? COMMON.get(fold(word)), isExact: false }
}

/** A known word, alone or with more after it, which the remark keeps. */
function readLeading(word: string, own: Map<string, Status[]>): StatusWord {
  const whole = readWord(word, own)
  if (whole.statuses) return whole
  const bracket = word.indexOf('(')
  const explained = bracket > 0 ? readWord(word.slice(0, bracket), own).statuses : undefined
  if (explained) return { word, statuses: explained, isExact: false }
  const words = word.split(/\s+/)
  for (let count = Math.min(words.length - 1, MAX_LEADING_WORDS); count > 0; count--) {
    const { statuses } = readWord(words.slice(0, count).join(' '), own)
    if (statuses) return CONTRARY.test(words.slice(count).join(' ')) ? whole : { word, statuses, isExact: false }
  }
  return whole
}

function readList(text: string, own: Map<string, Status[]>): StatusWord[] {
  const spaced = text.split(/\s+/).map((word) => readWord(word, own))
  if (spaced.every((item) => item.isExact)) return spaced
  const items = text.split(text.includes('://') ? /[,;] / : /[,/;]/).flatMap((word) => word.trim() || [])
  const listed = items.length > 1 && !/^[^,/;]*\(/.test(text) ? items.map((word) => readLeading(word, own)) : []
  if (listed.some((item) => item.statuses)) return listed
  // After a dash comes another status or an explanation, and either stays with the word before it.
  const dashed = text.split(' - ').flatMap((word, at) => (at ? readWord : readLeading)(word, own).statuses ?? [])
  return [dashed.length > 0 ? { word: text, statuses: dashed, isExact: false } : readLeading(text, own)]
}

/** The one or several statuses in a value. `own` holds the registry's words, folded. */
export function readStatusWords(value: string, own: Map<string, Status[]>): StatusWord[] {
  if (value.length > 512) return [{ word: value, statuses: undefined, isExact: false }]
  const text = value.replace(DECORATION, '')
  if (text === '' || text === '-') return []
  const whole = readWord(text, own)
  return whole.statuses ? [whole] : readList(text, own)
}
