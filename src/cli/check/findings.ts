/** What a check finds in one translation. */
import { compileDialect, type Dialect } from '../../../parsers/domains/dialect/dialect.js'
import { builtInRegistry } from '../../../parsers/domains/index.js'
import general from '../../../parsers/domains/registries/general.js'
import type { Query } from '../../../parsers/parser.js'
import type { Settings } from '../../config/settings.js'
import { ZONE_NOT_HELD_TITLE } from '../../lookup/absence.js'
import { parsersOf } from '../../lookup/parsers.js'
import { Problem } from '../../problem.js'
import { interpret } from '../../query/free-text.js'
import type { ExplainedReply, RdapResponse } from '../../rdap/types.js'
import { outcomeOf } from '../../upstream/failures.js'
import { type CheckedLine, checkedLines, parsedLines } from './lines.js'
import { strayData } from './stray-data.js'
import { takenByContact, unreadValue } from './unread-values.js'

export interface CheckedReply extends Pick<ExplainedReply, 'server' | 'query'> {
  lines: CheckedLine[]
  /** Each line with a date, status or name server that was not read: what became of it, and what to do. */
  unread: [line: CheckedLine, message: string][]
  /** The lines past the limit of an explanation. */
  omitted?: { count: number; after: number }
}

export interface Findings {
  body: RdapResponse
  outcome: string
  replies: CheckedReply[]
}

function unreadIn(
  reply: ExplainedReply,
  lines: CheckedLine[],
  dialect: Dialect,
  query: Query,
  body: RdapResponse,
): CheckedReply['unread'] {
  const isOfEntity = query.type === 'entity' || (query.type === 'search' && query.search.startsWith('entities'))
  const parsed = parsedLines(reply, dialect, isOfEntity)
  const stray = strayData(lines, parsed, dialect, body)
  return lines.flatMap((line): CheckedReply['unread'] => {
    const own = parsed.get(line.number)
    const message =
      (own && unreadValue(line, own, dialect, body)) ?? takenByContact(line, parsed, body) ?? stray.get(line)
    return message ? [[line, message]] : []
  })
}

/** `body` is the answer to the query `text`, with its explanation. */
export function inspector(settings: Settings): (text: string, body: RdapResponse) => Findings {
  const parserFor = parsersOf(settings)

  /** A number registry has no definition, and its parser leaves unused whatever it cannot read. */
  function dialectOf(host: string, query: Query): Dialect | undefined {
    const own = settings.registries.get(host)
    if (!parserFor(host, query).isDefined) return undefined
    return compileDialect(own ?? builtInRegistry(host) ?? general)
  }

  return (text, body) => {
    const error = 'errorCode' in body ? body : undefined
    const outcome = !error
      ? 'found'
      : error.title === ZONE_NOT_HELD_TITLE
        ? 'not-held'
        : (outcomeOf(error.title) ?? 'error')
    const question = interpret(text)
    const query = error || question instanceof Problem ? undefined : question.query
    const replies = (body.whois2rdap_explain?.replies ?? []).map((reply): CheckedReply => {
      const lines = checkedLines(reply)
      const dialect = query && dialectOf(reply.server, query)
      return {
        server: reply.server,
        query: reply.query,
        lines,
        unread: query && dialect ? unreadIn(reply, lines, dialect, query, body) : [],
        omitted: reply.omittedLines ? { count: reply.omittedLines, after: reply.lines.length } : undefined,
      }
    })
    return { body, outcome, replies }
  }
}
