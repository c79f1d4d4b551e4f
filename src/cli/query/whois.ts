/** `--format whois`: each server's reply in turn, decoded. */

import { decodeRdap } from '../../../parsers/rdap/index.js'
import { parsersOf } from '../../lookup/parsers.js'
import { type Answered, type LookupRequest, problemOf, statusOf } from '../../lookup/result.js'
import { Problem } from '../../problem.js'
import { warningsOf } from '../../summary/warnings.js'
import { describeFailure } from '../../upstream/failures.js'
import { type Exchange, isFromRdap, lastExchange } from '../../upstream/transcript.js'
import type { Answer } from './ask.js'
import { type Context, isWithheld, type Output, sentencesOf } from './output.js'

function textOf(exchanges: Exchange[], { question }: LookupRequest, context: Context): string {
  const parserFor = parsersOf(context.settings)
  const replies = exchanges.flatMap(({ host, reply, protocol }) => {
    if (!(reply instanceof Uint8Array) || reply.length === 0) return []
    const text = protocol ? decodeRdap(reply) : parserFor(host, question.query).decode(reply)
    return { host, text: context.terminal.harmless(text.replace(/\r+\n/g, '\n').replace(/\n$/, '')) }
  })
  // As jwhois names its servers, which `translate` can read back.
  const isHeaded = replies.length > 1 || context.isOneOfSeveral
  const head = (host: string): string => `${context.terminal.paint('dim', `[Querying ${host}]\n[${host}]`)}\n`
  return replies.map(({ host, text }) => (isHeaded ? head(host) : '') + text).join('\n\n')
}

function standInNote({ entry: { transcript } }: Answered, earlier: Exchange[]): string[] {
  const last = lastExchange(transcript)
  if (!isFromRdap(transcript) || !last || !(last.reply instanceof Uint8Array)) return []
  const faults = earlier.flatMap(({ host, reply }) => ('outcome' in reply ? describeFailure(host, reply.outcome) : []))
  const sent = last.reply.length > 0 ? 'so this is the text of' : 'and there was no text in the answer of'
  return [[...faults, `Only the registry's RDAP service answers, ${sent} ${last.line}`].join(' ')]
}

export async function toWhois({ request, result, earlier = [] }: Answer, context: Context): Promise<Output> {
  const status = statusOf(result)
  const problem = problemOf(result)
  const told = problem ? [sentencesOf(problem, context)] : []
  if (result.kind === 'special-purpose') {
    const why = result.record.remarks.flatMap(({ lines }) => lines).join(' ')
    return { status, messages: [`No server was asked, so there is no text. ${why}`] }
  }
  if (result.kind !== 'answered') return { status, messages: told }
  if (isWithheld(context))
    return { status, messages: [...told, "The registry's own text is left out under the configured privacy policy."] }
  const printed = textOf([...earlier, ...result.entry.transcript.exchanges], request, context)
  const read = await context.service.records(result, request)
  // A registry's "no match" speaks for itself.
  const remarks =
    read instanceof Problem
      ? status === 404 && printed
        ? []
        : told
      : warningsOf(read, result.entry.transcript, result.failure)
  return { status, printed, messages: [...standInNote(result, earlier), ...remarks] }
}
