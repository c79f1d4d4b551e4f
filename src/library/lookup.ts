/** The library's live lookups: one query, or a list of domains. */
import type { Config } from '../config/config.js'
import { summariseList } from '../list/list.js'
import type { ListOptions } from '../list/options.js'
import { lookUpTyped } from '../lookup/depth.js'
import { type LookupRequest, statusOf } from '../lookup/result.js'
import { Problem } from '../problem.js'
import { interpretRegistrable } from '../query/free-text.js'
import type { RdapResponse } from '../rdap/types.js'
import type { Summary, SummaryFailure } from '../summary/types.js'
import { type Instance, instanceFor } from './instances.js'
import type { LookupAnswer } from './types.js'

export interface LookupOptions {
  /** Calls with equal configurations share one cache and one pacing. Self links need its `baseUrl`. */
  config?: Config
  /** The WHOIS host to ask: one of the built-in tables or the configuration. */
  server?: string
  /** Adds the registry's text, and what each line became. */
  explain?: boolean
}

export interface LookupAllOptions extends ListOptions {
  config?: Config
}

/** As it would come over HTTP: with no undefined member, and sharing nothing with the next answer. */
function toAnswer(status: number, body: RdapResponse, summary?: Summary | Problem): LookupAnswer {
  return JSON.parse(JSON.stringify({ status, body, summary: summary instanceof Problem ? undefined : summary }))
}

async function answer(instance: Instance, text: string, { server, explain }: LookupOptions): Promise<LookupAnswer> {
  const { service, settings, defer } = instance
  const meant = interpretRegistrable(text, (name) => service.router.zoneOf(name))
  if (meant instanceof Problem) return toAnswer(meant.status, service.presenter.error(meant))
  const question = { ...meant, server: server ?? meant.server }
  // A registry's own JSON can have any shape, so the body is made from its record, which the types do describe.
  const asked: LookupRequest = { question, explain, defer, base: settings.baseUrl, alwaysFetch: true, rebuild: true }
  const { request, result } = await lookUpTyped(service, asked)
  const body = await service.document(result, request)
  const isDomain = question.query.type === 'domain'
  return toAnswer(statusOf(result), body, isDomain ? await service.summary(result, request) : undefined)
}

/**
 * Asks the registry about a domain, a URL, an address or prefix, an AS number, a handle, or an RDAP path such as
 * `nameserver/ns1.shop.example`. A failure is a status: only a wrong configuration rejects, with a `ConfigError`.
 */
export async function lookup(query: string, options: LookupOptions = {}): Promise<LookupAnswer> {
  const instance = instanceFor(options.config ?? {})
  const release = instance.hold()
  try {
    return await answer(instance, query, options)
  } finally {
    release()
  }
}

/**
 * Gives a summary or a failure for each domain, as the answers come. Registries are asked in parallel, and a name waits
 * for its turn at its own.
 */
export async function* lookupAll(
  names: Iterable<string>,
  { config = {}, ...options }: LookupAllOptions = {},
): AsyncGenerator<Summary | SummaryFailure, void> {
  const instance = instanceFor(config)
  const release = instance.hold()
  try {
    // A string is iterable too, by its letters.
    yield* summariseList(instance, typeof names === 'string' ? [names] : names, options)
  } finally {
    release()
  }
}
