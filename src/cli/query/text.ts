/** `--format text`: an answer in about a screen. */

import type { Query } from '../../../parsers/parser.js'
import type { WhoisRecord } from '../../../parsers/record.js'
import { count } from '../../count.js'
import { type Answered, type LookupRequest, problemOf, statusOf } from '../../lookup/result.js'
import { Problem } from '../../problem.js'
import { searchNotice } from '../../rdap/notices.js'
import { warningsOf } from '../../summary/warnings.js'
import { outcomeOf } from '../../upstream/failures.js'
import type { Resolved } from '../../upstream/result.js'
import { isAtRegistrarRdap, isFromRdap } from '../../upstream/transcript.js'
import type { Answer } from './ask.js'
import { bothForms } from './common.js'
import { addDomain, TONES } from './domain.js'
import { layOut, type Page, unbroken } from './layout.js'
import { type Context, isWithheld, type Output, sentencesOf } from './output.js'
import { addRecord, KINDS, resultLine, titleOf } from './records.js'
import { joined, Rows } from './rows.js'

const MAX_RESULTS = 20

type Heading = Omit<Page, 'rows'>

function titleOfQuery(query: Query): string {
  if (query.type === 'search') return `${query.search}=${query.key}`
  if (query.type === 'autnum') return `AS${query.key}`
  return query.type === 'domain' || query.type === 'nameserver' ? bothForms(query.key) : query.key
}

function absencePage(problem: Problem, query: Query, context: Context): Page {
  const missing = { domain: 'not registered', search: 'no match' }[query.type as string] ?? 'not found'
  return {
    title: titleOfQuery(query),
    verdict: outcomeOf(problem.title) === 'reserved' ? 'reserved' : missing,
    tone: 'yellow',
    rows: [{ label: 'Answer', values: [sentencesOf(problem, context)] }],
  }
}

function addResults(rows: Rows, { records, server }: Resolved, query: Query, { settings }: Context): Heading {
  const shown = rows.first(records, MAX_RESULTS, 'match', 'matches')
  rows.add('Matches', shown.map(resultLine))
  rows.omit(shown.length, "match's details", "matches' details")
  if (!settings.front) rows.say('Scope', searchNotice(server).description)
  return { title: titleOfQuery(query), verdict: count(records.length, 'match', 'matches') }
}

function addSource(rows: Rows, { server, terms }: Resolved, { entry: { transcript } }: Answered): void {
  const hosts = { WHOIS: new Set<string>(), RDAP: new Set<string>() }
  for (const wanted of [server, ...terms.map((each) => each.server)])
    hosts[transcript.exchanges.findLast(({ host }) => host === wanted)?.protocol ? 'RDAP' : 'WHOIS'].add(wanted)
  const groups = Object.entries(hosts).map(([by, set]) => set.size > 0 && `${joined([...set], ' and ')} (${by})`)
  const time = new Date(transcript.fetchedAt).toISOString().slice(0, 16).replace('T', ' ')
  rows.say('Source', [`${joined(groups, ' and ')}, ${time} UTC`])
  rows.omit(terms.filter(({ paragraphs }) => paragraphs.length > 0).length, 'legal notice')
}

async function addAnswer(rows: Rows, result: Answered, request: LookupRequest, context: Context): Promise<Heading> {
  const { service, settings } = context
  const { query } = request.question
  const resolved = (await service.records(result, request)) as Resolved
  const record = resolved.records[0] as WhoisRecord
  let heading: Heading
  if (query.type !== 'search' && record.type === 'domain') {
    const summary = await service.summary(result, request)
    if (summary instanceof Problem) throw new Error('a record gave no summary')
    const isStranger = settings.namedServer && service.router.zoneNotHeld(query, resolved.server, true)
    addDomain(rows, summary, record, isStranger ? resolved.server : undefined)
    heading = {
      title: titleOf(record),
      verdict: summary.state,
      tone: summary.isRegistered ? TONES[summary.concerns[0]?.level ?? 'ok'] : 'yellow',
    }
  } else {
    rows.say('Warning', warningsOf(resolved, result.entry.transcript, result.failure), 'yellow')
    if (query.type === 'search' || record.type === 'domain') heading = addResults(rows, resolved, query, context)
    else {
      addRecord(rows, record)
      heading = { title: titleOf(record), verdict: KINDS[record.type] }
    }
  }
  addSource(rows, resolved, result)
  return heading
}

function failureText(problem: Problem, { result }: Answer, context: Context): string {
  const exchanges = result.kind === 'answered' ? result.entry.transcript.exchanges : []
  const hasText = exchanges.some(({ reply }) => reply instanceof Uint8Array && reply.length > 0)
  // Asking again would only prolong a throttle.
  const isWorthSeeing = hasText && !isWithheld(context) && problem.status !== 429
  return joined([sentencesOf(problem, context), isWorthSeeing && 'See its reply with --format whois.'], ' ')
}

export async function toText(answer: Answer, context: Context): Promise<Output> {
  const { request, result } = answer
  const status = statusOf(result)
  const shown = (page: Page): Output => ({ status, printed: layOut(page, context.terminal), messages: [] })
  const problem = problemOf(result)
  if (problem?.status === 404) return shown(absencePage(problem, request.question.query, context))
  if (problem) return { status, messages: [failureText(problem, answer, context)] }
  const rows = new Rows()
  if (result.kind === 'special-purpose') {
    const { record } = result
    rows.say(
      'Answer',
      record.remarks.flatMap(({ lines }) => lines),
    )
    const asked = titleOfQuery(request.question.query)
    rows.add('Range', titleOf(record) !== asked && titleOf(record))
    return shown({ title: asked, verdict: 'reserved', tone: 'yellow', rows: rows.shown })
  }
  if (result.kind !== 'answered') throw new Error(`a query that is fetched cannot be ${result.kind}`)
  const heading = await addAnswer(rows, result, request, context)
  const { omissions } = rows
  const { transcript } = result.entry
  // The JSON of a fetched answer is the registry's alone.
  const format = isFromRdap(transcript) && transcript.exchanges.some(isAtRegistrarRdap) ? 'whois' : 'json'
  if (omissions.length > 0)
    rows.say('Not shown', [`${omissions.map(unbroken).join(', ')}: ${unbroken(`see --format ${format}`)}`], 'dim')
  return shown({ ...heading, rows: rows.shown })
}
