/** A registry says that a name is absent in the same words each time, so each wording is weighed once. */
import { type LineMatch, weigh } from '../../messages/weigh.js'
import { copyOf } from '../../values/memo.js'
import type { Dialect } from '../dialect/dialect.js'
import type { Line } from '../layouts/tree.js'
import { serverMessagesOf } from './own-words.js'

/** A line, cut at its echo of the key. */
interface Template extends Pick<Line, 'meaning' | 'isAfterBreak' | 'isUnterminated'> {
  before: string
  after: string | undefined
  isUpperCase: boolean
  /** It tells the time, so its digits do not count. */
  isTimed: boolean
}

interface Wording {
  templates: Template[]
  isBare: boolean
  kind: LineMatch['kind']
  at: number
}

/** Has a dot, as any name does, and is no word of any phrase. */
const STAND_IN = 'name.invalid'
const MAX_WORDINGS = 8
const MAX_LENGTH = 20_000
const wordings = new WeakMap<Dialect, Wording[]>()

const withoutDigits = (text: string): string => text.replace(/\d+/g, '0')

function templateOf({ text, meaning, isAfterBreak, isUnterminated }: Line, key: string): Template {
  const isTimed = /\d:\d\d/.test(text) && !text.toLowerCase().includes(key)
  if (isTimed)
    return {
      before: copyOf(withoutDigits(text)),
      after: undefined,
      isUpperCase: false,
      isTimed,
      meaning,
      isAfterBreak,
      isUnterminated,
    }
  const isUpperCase = !text.includes(key)
  const at = text.indexOf(isUpperCase ? key.toUpperCase() : key)
  const [before, after] = at < 0 ? [copyOf(text)] : [copyOf(text.slice(0, at)), copyOf(text.slice(at + key.length))]
  return { before, after, isUpperCase, isTimed, meaning, isAfterBreak, isUnterminated }
}

function fits(
  { before, after, isUpperCase, isTimed, meaning, isAfterBreak, isUnterminated }: Template,
  line: Line,
  key: string,
): boolean {
  if (
    line.meaning !== meaning ||
    line.isAfterBreak !== isAfterBreak ||
    line.isUnterminated !== isUnterminated ||
    line.more
  )
    return false
  if (isTimed) return withoutDigits(line.text) === before
  return line.text === (after === undefined ? before : before + (isUpperCase ? key.toUpperCase() : key) + after)
}

/** A verdict is kept only if it is the same for another name. */
function remember(lines: Line[], key: string, dialect: Dialect, isBare: boolean, { kind, line }: LineMatch): void {
  const length = lines.reduce((sum, { text }) => sum + text.length, 0)
  if (length > MAX_LENGTH || lines.some(({ more }) => more)) return
  const withStandIn = (text: string): string => text.replace(text.includes(key) ? key : key.toUpperCase(), STAND_IN)
  const other = weigh(
    serverMessagesOf(lines).map((item) => ({ ...item, text: withStandIn(item.text) })),
    STAND_IN,
    dialect.phrases,
    { isBare },
  )
  if (other?.kind !== kind || other.line !== line || other.isOfAnother) return
  const wording = {
    templates: lines.map((each) => templateOf(each, key)),
    isBare,
    kind,
    at: lines.indexOf(line as Line),
  }
  wordings.set(dialect, [wording, ...(wordings.get(dialect) ?? []).slice(0, MAX_WORDINGS - 1)])
}

/** What `weigh` says of the lines. */
export function byWording(lines: Line[], key: string, dialect: Dialect, isBare: boolean): LineMatch | undefined {
  const isName = /^[a-z\d-]+\.[a-z\d.-]+$/.test(key)
  const isSame = ({ templates, isBare: wasBare }: Wording): boolean =>
    wasBare === isBare &&
    templates.length === lines.length &&
    templates.every((template, at) => fits(template, lines[at] as Line, key))
  const known = isName ? wordings.get(dialect)?.find(isSame) : undefined
  if (known) return { kind: known.kind, isOfAnother: false, line: lines[known.at] as Line }
  const verdict = weigh(serverMessagesOf(lines), key, dialect.phrases, { isBare })
  if (isName && verdict && !verdict.isOfAnother) remember(lines, key, dialect, isBare, verdict)
  return verdict
}
