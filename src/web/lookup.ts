/** The page's own lookup. A browser can neither read a cross-origin redirect nor find a registrable domain. */
import { type LookupRequest, type LookupResult, statusOf } from '../lookup/result.js'
import type { Service } from '../lookup/service.js'
import { badRequest, Problem } from '../problem.js'
import { interpretRegistrable } from '../query/free-text.js'
import { pathOf, type Question } from '../query/parse.js'
import { isFetched } from '../upstream/transcript.js'
import type { Finding } from './contract.js'

const MAX_TEXT_LENGTH = 2048

export function interpretText({ router }: Service, text: string): Question | Problem {
  return text.length > MAX_TEXT_LENGTH
    ? badRequest(`A query has at most ${MAX_TEXT_LENGTH} characters.`)
    : interpretRegistrable(text, (name) => router.zoneOf(name))
}

export async function find(service: Service, asked: LookupRequest | Problem): Promise<[Finding, LookupResult]> {
  if (asked instanceof Problem)
    return [
      { status: asked.status, answer: service.presenter.error(asked) },
      { kind: 'declined', problem: asked },
    ]
  const request = { ...asked, explain: true, alwaysFetch: true }
  const { question, base } = request
  const result = await service.lookUp(request)
  const status = statusOf(result)
  const { whois2rdap_explain: explanation, ...answer } = await service.document(result, request)
  answer.rdapConformance = answer.rdapConformance.filter((name) => name !== 'whois2rdap')
  const path = pathOf(question, question.server && encodeURIComponent(question.server))
  const finding: Finding = { status, answer, base, explanation, path }
  if (status === 404) finding.registrable = service.router.domainAbove(question.query)
  if (result.kind !== 'answered') return [finding, result]
  const { transcript, problem } = result.entry
  if (transcript.exchanges.length > 0) finding.protocol = isFetched(transcript) ? 'rdap' : 'whois'
  if (problem?.isOutage) finding.native = service.nativeRouter.link(question, result.route)
  if (!problem && isFetched(transcript))
    finding.record = await service.document(result, { ...request, explain: false, rebuild: true })
  return [finding, result]
}
