/** Gets one query's result, from the kind of upstream that the format needs. */
import type { Settings } from '../../config/settings.js'
import { lookUpTyped, type Settled } from '../../lookup/depth.js'
import type { LookupRequest, LookupResult } from '../../lookup/result.js'
import { LookupService } from '../../lookup/service.js'
import type { Platform } from '../../platform/platform.js'
import { Problem } from '../../problem.js'
import type { Question } from '../../query/parse.js'
import { leadsToClosedWhois } from '../../routing/closed-whois.js'
import { outcomeOf } from '../../upstream/failures.js'
import { type Exchange, hasReply } from '../../upstream/transcript.js'
import { plainAsker } from './plain-query.js'
import type { Upstream } from './turns.js'

export interface Answer extends Settled {
  /** What WHOIS said, where its text was wanted and the RDAP service had to stand in. */
  earlier?: Exchange[]
}

export interface Asker {
  firstAsked(question: Question): Upstream
  ask(request: LookupRequest): Promise<Answer>
}

/** With these a server says that it has no text to give. */
const NO_SERVICE = ['retired', 'not-served', 'empty']

function hasText(result: LookupResult): boolean {
  if (result.kind !== 'answered') return true
  const { problem, transcript } = result.entry
  return hasReply(transcript) && !NO_SERVICE.includes(outcomeOf(problem?.title ?? '') ?? '')
}

/** One service would let RDAP answer whenever WHOIS is slow or not understood, or from a shared cache. */
function textAsker(settings: Settings, platform: Platform): Asker {
  const whois = new LookupService({ ...settings, nativeRdap: 'never' }, platform)
  const rdap = new LookupService({ ...settings, nativeRdap: 'prefer' }, platform)

  function hasWhois(question: Question): boolean {
    const route = rdap.router.route(question)
    if (route instanceof Problem || !route.server) return false
    return !leadsToClosedWhois(route)
  }

  return {
    firstAsked: (question) => (hasWhois(question) ? whois : rdap).firstAsked(question),
    async ask(typed) {
      if (!hasWhois(typed.question)) return lookUpTyped(rdap, typed)
      const { request, result } = await lookUpTyped(whois, typed)
      if (hasText(result) || rdap.firstAsked(request.question)?.protocol !== 'rdap') return { request, result }
      const fetched = await rdap.lookUp(request)
      if (!hasText(fetched) || result.kind !== 'answered') return { request, result }
      return { request, result: fetched, earlier: result.entry.transcript.exchanges }
    },
  }
}

export function asker(service: LookupService, settings: Settings, platform: Platform, wantsText: boolean): Asker {
  const { namedServer, nativeRdap } = settings
  if (wantsText && !namedServer && nativeRdap !== 'never') return textAsker(settings, platform)
  const askPlainly = namedServer && plainAsker(namedServer, settings, platform)
  return {
    firstAsked: (question) => service.firstAsked(question),
    async ask(typed) {
      const { request, result } = await lookUpTyped(service, typed)
      return { request, result: (await askPlainly?.(request, result)) ?? result }
    },
  }
}
