/** The values of `--format`. */
import { problemOf, statusOf } from '../../lookup/result.js'
import type { Problem } from '../../problem.js'
import type { RdapResponse } from '../../rdap/types.js'
import type { Answer } from './ask.js'
import { type Context, type Output, sentencesOf } from './output.js'
import { toText } from './text.js'
import { toWhois } from './whois.js'

export interface Format {
  answer(answer: Answer, context: Context): Promise<Output>
  /** For a text that is no query. */
  refusal(problem: Problem, context: Context): Output
  /** Stands between two answers. */
  gap: string
}

function refusal(problem: Problem, context: Context): Output {
  return { status: problem.status, messages: [sentencesOf(problem, context)] }
}

function stringify(document: RdapResponse, { terminal }: Context): string {
  return terminal.harmless(JSON.stringify(document, undefined, 2))
}

/** An error has its document too, so that the nth document is always the nth query's. */
const json: Format = {
  async answer({ request, result }, context) {
    const problem = problemOf(result)
    return {
      status: statusOf(result),
      printed: stringify(await context.service.document(result, request), context),
      messages: problem && problem.status !== 404 ? [sentencesOf(problem, context)] : [],
    }
  },
  refusal: (problem, context) => ({
    ...refusal(problem, context),
    printed: stringify(context.service.presenter.error(problem), context),
  }),
  gap: '',
}

export const FORMATS = new Map<string, Format>([
  ['text', { answer: toText, refusal, gap: '\n' }],
  ['json', json],
  ['whois', { answer: toWhois, refusal, gap: '\n' }],
])
