/** From what a person calls a domain to its summary. */
import { Problem } from '../problem.js'
import { interpretDomain } from '../query/free-text.js'
import type { Question } from '../query/parse.js'
import type { Summary } from '../summary/types.js'
import { lookUpTyped } from './depth.js'
import type { Answered, LookupRequest } from './result.js'
import type { LookupService } from './service.js'

export interface Summarised {
  /** The registrable domain, or the text that was read as none. */
  domain: string
  summary: Summary | Problem
  /** Set where the answer is an upstream's, now or from the cache. */
  answered?: Answered
}

/** Whether the registry's record lacks a part, so that what is missing from it proves nothing. */
export function isPartial({ summary, answered }: Summarised): boolean {
  return (
    answered?.entry.isPartial === true || (!(summary instanceof Problem) && summary.noExpiryReason === 'incomplete')
  )
}

/** Of a text that is no name, this much is repeated. */
export const MAX_ECHO = 253

/** It always fetches, since a summary is made from the record. */
export async function lookUpSummary(
  service: LookupService,
  text: string,
  requestOf: (question: Question) => LookupRequest,
): Promise<Summarised> {
  const question = interpretDomain(text, (name) => service.router.zoneOf(name))
  if (question instanceof Problem) return { domain: text.slice(0, MAX_ECHO), summary: question }
  const { request, result } = await lookUpTyped(service, { ...requestOf(question), alwaysFetch: true })
  const summary = await service.summary(result, request)
  return { domain: request.question.query.key, summary, answered: result.kind === 'answered' ? result : undefined }
}
