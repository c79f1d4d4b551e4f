/** Whether a reply of RIPE's server or a descendant is an error, is cut, or has objects to answer from. */
import type { Failure, Query } from '../../parser.js'
import type { Contents, Prose } from '../common/leftovers.js'
import { failureBeside, failureIn, type Phrases } from '../common/outcomes.js'
import { CUT_SHORT, endsMidLine, hasNote, type Notes, type Reply, unanswered } from '../common/reply.js'
import { asRelated } from './classes.js'
import { isCaption, type RpslObject, type RpslRules, readRpsl, sourceOf } from './rpsl-objects.js'

export interface Parts extends Contents {
  reply: Reply
  rules: RpslRules
  objects: RpslObject[]
  /** The reply holds an answer, but not its end. */
  isCut: boolean
}

const ERRORS: Phrases = [
  // 201 is the daily limit. The ban for going over it too often has that code too, and is known by its words.
  [/^error: ?(?:20[12]|306):/, 'throttled'],
  [/^error: ?203:/, 'refused'],
  [/^error: ?(?:100|30\d):/, 'unavailable'],
  [/^error: ?115:/, 'invalid'],
  // The other codes fault our flags, not the client's key.
  [/^error: ?(?!101:|115:)\d+:/, 'not-understood'],
  [/^error: ?101:|^no entries found/, 'not-found'],
]

export const PROSE: Prose = {
  heading: /^Information related to '[^']*'$/,
  aside: /^(?:Information related to|(?:No )?abuse contact|Abuse-mailbox validation|ERROR)/i,
}

/** For a reply without a closing line: whether what it has cannot be relied on. */
function isCutShort(reply: Reply, rules: RpslRules, objects: RpslObject[], notes: Notes, query: Query): boolean {
  const hasBanner = hasNote(reply, notes, rules.banner)
  const last = objects.at(-1)
  const endsObject = reply.lines.at(-2)?.trim() === ''
  if (reply.endUnsure && (rules.closing || !hasBanner || !endsObject)) return true
  if (endsMidLine(reply, /^source:\s+(?:RIPE|APNIC|AFRINIC)\b/i)) return true
  if (!last) return hasBanner
  if (notes.some((line) => line > last.head.line && isCaption(reply, line))) return true
  if (!sourceOf(last) && !endsObject) return true
  return hasBanner && rules.mayLackAnswer?.(objects, query) === true
}

/** The reply's objects, unless it is an error or too incomplete to answer from. */
export function partsOf(reply: Reply, rules: RpslRules, query: Query): Parts | Failure {
  const { objects, notes } = readRpsl(reply)
  const own = notes.filter((line) => !isCaption(reply, line))
  // APNIC searches several sources, of which some may have nothing.
  const failure = (objects.length > 0 ? failureBeside : failureIn)(reply, own, ERRORS)
  if (failure) return failure
  if (reply.text.trim() === '') return { outcome: 'empty' }
  const isClosed = hasNote(reply, notes, rules.closing)
  if (!isClosed && isCutShort(reply, rules, objects, notes, query)) return CUT_SHORT
  if (!objects.some(({ fields }) => fields.length > 1)) return unanswered(reply, false)
  const isCut = rules.lacksEnd?.(reply, objects, query) ?? !isClosed
  const related = objects.map((object) => ({ ...asRelated(object), captions: object.captions }))
  return { reply, rules, objects, notes, prose: PROSE, related, isCut }
}
