/** Finds the registered name, at a registry that registers both `lantern.name` and `ada.smith.name`. */
import { outcomeOf } from '../upstream/failures.js'
import { type LookupRequest, type LookupResult, problemOf, statusOf } from './result.js'
import type { LookupService } from './service.js'

export interface Settled {
  /** For the name that the result is about. */
  request: LookupRequest
  result: LookupResult
}

/** Some registries call a host's name invalid, and some answer about its domain instead. */
const DENIALS = ['not-found', 'reserved', 'invalid', 'other-object']

/** Looks up what a person typed. Its parent is asked about only if the registry denies the name itself. */
export async function lookUpTyped(service: Pick<LookupService, 'lookUp'>, request: LookupRequest): Promise<Settled> {
  const started = Date.now()
  const result = await service.lookUp(request)
  const { parent, server } = request.question
  if (!parent || !DENIALS.includes(outcomeOf(problemOf(result)?.title ?? '') ?? '')) return { request, result }
  const timeoutMs = request.timeoutMs && request.timeoutMs - (Date.now() - started)
  const above: LookupRequest = { ...request, timeoutMs, question: { query: { type: 'domain', key: parent }, server } }
  const ofParent = await service.lookUp(above)
  return statusOf(result) === 404 && statusOf(ofParent) === 404
    ? { request, result }
    : { request: above, result: ofParent }
}
