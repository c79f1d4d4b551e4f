/** A registry's encoding where its bytes prove one, and else those that it may be. */
import { decodeReply, splitLines } from '../../parsers/decode.js'
import { compileLabels, type Labels } from '../../parsers/domains/dialect/labels.js'
import { toUnicodeName } from '../../parsers/values/names.js'
import type { WireReply } from './replies.js'
import { excerpt } from './values.js'

/** The encoding that the user chose does not exist, or does not fit. */
export class EncodingError extends Error {}

export interface EncodingFinding {
  encoding?: string
  notes: string[]
}

interface Candidate {
  encoding: string
  /** The lines that are not ASCII. */
  lines: string[]
  /** How many of them have a known label or the name asked for, in letters beyond ASCII. */
  known: number
  oddities: number
}

const LEGACY = `windows-1252 iso-8859-15 windows-1250 iso-8859-2 iso-8859-3 iso-8859-4 windows-1254 windows-1257
  windows-1258 windows-1251 koi8-r koi8-u iso-8859-5 windows-1253 iso-8859-7 windows-1255 windows-1256 iso-8859-6
  windows-874 shift_jis euc-jp euc-kr gbk big5`.split(/\s+/)
/** Each candidate decodes this much of a reply, which is all of any real one. */
const MAX_BYTES = 65_536
const MAX_LINES = 500
const MAX_LINE_LENGTH = 300
const BEYOND_ASCII = /\P{ASCII}/u
/**
 * What text seldom has, and text in the wrong encoding often: a control or a half-width kana, a symbol before a letter,
 * a capital inside a word, two scripts in one word, and a run of accented letters. They only rank the candidates.
 */
const ODDITY = new RegExp(
  [
    /[\p{Cc}\p{Co}\p{Cn}\uff61-\uff9f](?<!\t)/u,
    /(?![\p{ASCII}’·。、，：（）])[\p{S}\p{P}\p{No}](?=\p{L})/u,
    /\p{Ll}(?=\p{Lu})(?:(?<!\p{ASCII})|(?!\p{ASCII}))/u,
    /[A-Za-z](?=[^\P{L}\p{sc=Latin}])|[^\P{L}\p{sc=Latin}](?=[A-Za-z])/u,
    /(?:(?!\p{ASCII})\p{sc=Latin}){4}/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
)

function candidateOf(encoding: string, replies: WireReply[], labels: Labels): Candidate | undefined {
  const lines = new Set<string>()
  let known = 0
  for (const { bytes, query } of replies) {
    const { text, isGuessed } = decodeReply(bytes.subarray(0, MAX_BYTES), encoding)
    if (isGuessed) return undefined
    const name = toUnicodeName(query.key)
    for (const whole of splitLines(text)) {
      if (lines.size === MAX_LINES || !BEYOND_ASCII.test(whole)) continue
      const line = whole.slice(0, MAX_LINE_LENGTH)
      lines.add(line)
      const label = /^\s*\[?([\p{L} ']+)[\s.]*[:=\]\t]/u.exec(line)?.[1] ?? ''
      if ((BEYOND_ASCII.test(label) && labels(label)) || (name && line.toLowerCase().includes(name))) known++
    }
  }
  return { encoding, lines: [...lines], known, oddities: [...lines].join(' ').match(ODDITY)?.length ?? 0 }
}

/** How the line that tells the most candidates apart reads in each, the likeliest first. */
function readingsOf(candidates: Candidate[]): string[] {
  const readingAt = (at: number, { lines }: Candidate): string => excerpt(lines[at] ?? '')
  // Of lines that do so equally, the one with more such letters is easier to judge.
  const worth = (candidates[0]?.lines ?? []).map((_, at) => {
    const readings = new Set(candidates.map((candidate) => readingAt(at, candidate)))
    const [first = ''] = readings
    return readings.size * MAX_LINE_LENGTH + first.split(BEYOND_ASCII).length
  })
  const at = worth.indexOf(Math.max(...worth))
  const encodings = new Map<string, string[]>()
  for (const candidate of candidates) {
    const reading = readingAt(at, candidate)
    encodings.set(reading, [...(encodings.get(reading) ?? []), candidate.encoding])
  }
  return [...encodings].map(([reading, names]) => `encoding ${names.join(' or ')}: ${reading}`)
}

function ofLegacyBytes(replies: WireReply[]): EncodingFinding {
  const labels = compileLabels()
  const candidates = LEGACY.flatMap((encoding) => candidateOf(encoding, replies, labels) ?? []).sort(
    (a, b) => b.known - a.known || a.oddities - b.oddities,
  )
  const [best, next] = candidates
  if (!best) return { notes: [`encoding: ${replies[0]?.name} is UTF-8 with stray bytes. Save it again, unchanged.`] }
  // Nearly any bytes fit a code page, so only a word that is known beforehand proves one.
  if (best.known > 0 && !next?.known) return { encoding: best.encoding, notes: [] }
  const likely = candidates.filter(({ known, oddities }) => known === best.known && oddities <= 2 * best.oddities + 2)
  const ask =
    `encoding: ${replies[0]?.name} is not UTF-8, and its bytes fit several encodings. Choose the one that reads right, ` +
    'and draft again with --encoding NAME before you fill in any label.'
  const others = candidates.filter((candidate) => !likely.includes(candidate)).map(({ encoding }) => encoding)
  const rest = others.length > 0 ? [`encoding: these fit too, but read oddly: ${others.join(', ')}.`] : []
  return { notes: [ask, ...readingsOf(likely), ...rest] }
}

function checked(encoding: string, replies: WireReply[]): string {
  try {
    new TextDecoder(encoding)
  } catch {
    throw new EncodingError(`${excerpt(encoding)} is not an encoding, such as iso-8859-2`)
  }
  const misfit = replies.find(({ bytes }) => decodeReply(bytes, encoding).isGuessed)
  if (misfit) throw new EncodingError(`${misfit.name} is not in ${encoding}`)
  return encoding.trim().toLowerCase()
}

/** `chosen` is the user's word for it. */
export function encodingOf(replies: WireReply[], chosen: string | undefined): EncodingFinding {
  const notUtf8 = replies.filter(({ bytes }) => decodeReply(bytes).isGuessed)
  // Any bytes fit Latin-1, so a reply that does not is one that the reader takes for UTF-8 with stray bytes.
  const legacy = notUtf8.filter(({ bytes }) => !decodeReply(bytes, 'latin1').isGuessed)
  if (chosen !== undefined) return { encoding: checked(chosen, legacy), notes: [] }
  if (notUtf8.length > 0) return ofLegacyBytes(legacy.length > 0 ? legacy : notUtf8)
  const telling = replies.filter(({ bytes }) => BEYOND_ASCII.test(decodeReply(bytes).text))
  if (telling.length === 0)
    return { notes: ['encoding: the replies are plain ASCII. If your server does not send UTF-8, name its encoding.'] }
  // Only its escapes give such letters in seven bits.
  const isJis = telling.some(({ bytes }) => bytes.every((byte) => byte < 0x80))
  return { encoding: isJis ? 'iso-2022-jp' : 'utf-8', notes: [] }
}
