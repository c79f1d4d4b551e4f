/** Registries' own words for a domain's state. */
import type { Status } from '../record.js'
import { exactStatus, foldStatus } from './statuses.js'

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
  COMMON_WORDS.flatMap(([statuses, words]) => words.split('|').map((word) => [foldStatus(word), statuses] as const)),
)

/** EPP's link to its glossary, .kz's dash and explanation, .nz's code. */
const DECORATION = /\s*\(?https?:.*| -(?: .*)?$|^\d{3} /g

function readWord(word: string, own: Map<string, Status[]>): StatusWord {
  const ofRegistry = own.size > 0 ? own.get(foldStatus(word)) : undefined
  const exact = ofRegistry ? undefined : exactStatus(word)
  if (exact) return { word, statuses: [exact], isExact: true }
  return { word, statuses: ofRegistry ?? COMMON.get(foldStatus(word)), isExact: false }
}

function readExplained(word: string, own: Map<string, Status[]>): StatusWord {
  const whole = readWord(word, own)
  const bracket = whole.statuses ? -1 : word.indexOf('(')
  return bracket > 0 ? { word, statuses: readWord(word.slice(0, bracket), own).statuses, isExact: false } : whole
}

/** The one or several statuses in a value. `own` holds the registry's words, folded. */
export function readStatusWords(value: string, own: Map<string, Status[]>): StatusWord[] {
  if (value.length > 512) return [{ word: value, statuses: undefined, isExact: false }]
  const text = value.replace(DECORATION, '')
  if (text === '' || text === '-') return []
  const whole = readExplained(text, own)
  if (whole.statuses) return [whole]
  const listed = text.split(/[,/;]/).flatMap((word) => (word.trim() ? readExplained(word.trim(), own) : []))
  if (listed.some((item) => item.statuses)) return listed
  const spaced = text.split(/\s+/).map((word) => readWord(word, own))
  return spaced.every((item) => item.isExact) ? spaced : [whole]
}
