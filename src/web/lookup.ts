/** The page's own route. A browser can neither read a cross-origin redirect nor find a registrable domain. */
import { type Reply, textReply } from '../http/reply.js'
import type { Service } from '../lookup/service.js'
import { badRequest, Problem } from '../problem.js'
import { interpretRegistrable } from '../query/free-text.js'
import { pathOf, type Question } from '../query/parse.js'
import type { RdapResponse } from '../rdap/types.js'
import type { Finding } from './contract.js'

const MAX_TEXT_LENGTH = 2048

interface Asking {
  text: string
  base: string
  authorised: boolean
  /** Answers as an RDAP route does when it is asked to explain. */
  explain(question: Question | Problem): Reply | Promise<Reply>
}

/** Explain shows a failed reply where the RDAP route would redirect, so the page offers both. */
function wayRound({ router, presenter }: Service, question: Question, status: number): string | undefined {
  const route = status === 429 || status > 500 ? router.route(question) : undefined
  return route && !(route instanceof Problem) ? presenter.native(question, route) : undefined
}

export async function lookUpText(service: Service, { text, base, authorised, explain }: Asking): Promise<Reply> {
  const question =
    text.length > MAX_TEXT_LENGTH
      ? badRequest(`A query has at most ${MAX_TEXT_LENGTH} characters.`)
      : interpretRegistrable(text, (name) => service.router.zoneOf(name))
  const { status, headers, body } = await explain(question)
  const { whois2rdap_explain: explanation, ...answer }: RdapResponse = JSON.parse(
    new TextDecoder().decode(body ?? undefined),
  )
  answer.rdapConformance = answer.rdapConformance.filter((name) => name !== 'whois2rdap')
  const finding: Finding = { status, answer, base, explanation }
  if (!(question instanceof Problem)) {
    finding.path = pathOf(question, question.server && encodeURIComponent(question.server))
    finding.native = headers.Location ?? wayRound(service, question, status)
    if (status === 404) finding.registrable = service.router.domainAbove(question.query)
  }
  const kept = service.headers(0, { authorised })
  for (const name of ['Retry-After', 'Cache-Status']) if (headers[name]) kept[name] = headers[name]
  return textReply(status === 302 ? 200 : status, 'application/json', JSON.stringify(finding), kept)
}
