/** The page's own lookup. It always fetches, since a browser cannot read a cross-origin redirect. */
import { lookUpTyped } from '../lookup/depth.js'
import { type LookupRequest, type LookupResult, statusOf } from '../lookup/result.js'
import type { LookupService } from '../lookup/service.js'
import { badRequest, Problem } from '../problem.js'
import { interpretRegistrable } from '../query/free-text.js'
import { pathOf, type Question } from '../query/parse.js'
import type { RdapResponse, RdapSearchResults } from '../rdap/types.js'
import { isFromRdap, lastExchange, type Transcript } from '../upstream/transcript.js'
import type { PageAnswer } from './contract.js'

const MAX_TEXT_LENGTH = 2048

export function interpretText({ router }: LookupService, text: string): Question | Problem {
  return text.length > MAX_TEXT_LENGTH
    ? badRequest(`A query has at most ${MAX_TEXT_LENGTH} characters.`)
    : interpretRegistrable(text, (name) => router.zoneOf(name))
}

/** A WHOIS record names its registry, which follow-up queries and referrals keep from being the last one asked. */
function serverOf(answer: RdapResponse, transcript: Transcript): string | undefined {
  const last = lastExchange(transcript)?.host
  if (isFromRdap(transcript)) return last
  const { domainSearchResults, nameserverSearchResults, entitySearchResults } = answer as RdapSearchResults
  const object = (domainSearchResults ?? nameserverSearchResults ?? entitySearchResults)?.[0] ?? answer
  return ('port43' in object && object.port43) || last
}

export async function find(
  service: LookupService,
  asked: LookupRequest | Problem,
): Promise<[PageAnswer, LookupResult]> {
  if (asked instanceof Problem)
    return [
      { status: asked.status, answer: service.presenter.error(asked) },
      { kind: 'declined', problem: asked },
    ]
  const { request, result } = await lookUpTyped(service, { ...asked, explain: true, alwaysFetch: true })
  const { question, base } = request
  const status = statusOf(result)
  const { whois2rdap_explain: explanation, ...answer } = await service.document(result, request)
  answer.rdapConformance = answer.rdapConformance.filter((name) => name !== 'whois2rdap')
  const path = pathOf(question, question.server && encodeURIComponent(question.server))
  const pageAnswer: PageAnswer = { status, answer, base, explanation, path }
  if (status === 404) pageAnswer.registrable = service.router.domainAbove(question.query)
  if (result.kind !== 'answered') return [pageAnswer, result]
  const { transcript, problem } = result.entry
  if (transcript.exchanges.length > 0) pageAnswer.protocol = isFromRdap(transcript) ? 'rdap' : 'whois'
  if (status === 200 || status === 404) pageAnswer.server = serverOf(answer, transcript)
  if (problem?.isOutage) pageAnswer.native = service.nativeRouter.link(question, result.route)
  if (!problem && isFromRdap(transcript))
    pageAnswer.record = await service.document(result, { ...request, explain: false, rebuild: true })
  if (!problem && question.query.type === 'domain' && !question.search) {
    const summary = await service.summary(result, request)
    if (!(summary instanceof Problem)) pageAnswer.summary = summary
  }
  return [pageAnswer, result]
}
