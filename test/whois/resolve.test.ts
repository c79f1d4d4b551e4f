import { describe, expect, test } from 'vitest'
import type { Found, Query, Reading, Results } from '../../parsers/parser.js'
import { toEntry } from '../../src/cache/entry.js'
import { toSettings } from '../../src/config/settings.js'
import { Leads } from '../../src/lookup/leads.js'
import { Registrars } from '../../src/lookup/registrar.js'
import type { Verdict } from '../../src/pacing/turn.js'
import { Problem } from '../../src/problem.js'
import { Router } from '../../src/routing/router.js'
import { nodePlatform } from '../../src/runtime/node/platform.js'
import { pacedSender } from '../../src/upstream/conversation.js'
import type { Resolved } from '../../src/upstream/result.js'
import { liveAsker } from '../../src/whois/ask.js'
import { resolve } from '../../src/whois/resolve.js'
import { domain, foundWith, present, SERVER } from '../support/present.js'

const REGISTRAR = 'whois.harbour.example'
const QUERY: Query = { type: 'domain', key: 'lantern.io' }
const settings = toSettings({ cache: { ttlSeconds: 3600, notFoundTtlSeconds: 60 } })

/** A lookup in which the servers' replies are read as `readings`, in turn. */
async function lookUp(...readings: Reading[]) {
  const verdicts: Verdict[] = []
  const platform = {
    ...nodePlatform(settings),
    transport: async () => new Uint8Array(),
    pacer: async () => ({ release: (verdict: Verdict) => void verdicts.push(verdict) }),
  }
  const ask = liveAsker(
    settings,
    platform,
    pacedSender(settings, platform),
    () => true,
  )({ deadline: Date.now() + 60_000, exchanges: [] })
  const parser = { request: () => QUERY.key, decode: () => '', read: () => readings.shift() as Reading }
  const result = await resolve({ host: SERVER, port: 43 }, QUERY, { ask, parserFor: () => parser })
  if (!(result instanceof Problem)) {
    const registrars = new Registrars(settings, new Leads(settings, new Router(settings), () => parser))
    await registrars.follow(
      result,
      QUERY,
      registrars.wanted(result, false),
      async ([lead]) => new Map([[lead, await lead.follow({ ask }, QUERY)]]),
    )
  }
  const { ttlSeconds, problem } = toEntry({ fetchedAt: 0, exchanges: [] }, result, settings.cache)
  return { resolved: result as Resolved, problem, ttlSeconds, verdicts: verdicts.map(({ kind }) => kind) }
}

const found = (rest: Partial<Found> = {}) => foundWith(domain(), rest)
const results = (rest: Partial<Results>): Results => ({ outcome: 'results', records: [], terms: [], ...rest })

describe.each([
  ['cut', /lacks the line that ends its records, so it may have been cut/, 60, 'Reply cut short'],
  ['size', /longer than this gateway's limit/, 3600, 'Reply too long'],
] as const)('a reading truncated by %s', (truncated, words, lifetime, title) => {
  test.each([
    [SERVER, () => [found({ truncated })]],
    [REGISTRAR, () => [found({ referral: REGISTRAR }), found({ truncated })]],
  ])('from %s gets a remark and its lifetime, and is no throttle', async (host, readings) => {
    const { resolved, ttlSeconds, verdicts } = await lookUp(...readings())
    const [remark, another] = present(resolved).remarks
    expect([remark.type, another]).toEqual(['object truncated due to unexplainable reasons', undefined])
    expect(remark.description[0]).toMatch(words)
    expect(remark.description[0]).toContain(host)
    expect([ttlSeconds, new Set(verdicts)]).toEqual([lifetime, new Set(['answered'])])
  })

  test('with no results is a 502, not a 404 or a 429', async () => {
    expect((await lookUp(results({ truncated }))).problem).toMatchObject({ status: 502, title })
  })
})

describe('a guessed encoding', () => {
  const warning = (host: string) => ({
    title: 'Encoding guessed',
    description: [expect.stringContaining(`${host} sent fit neither UTF-8 nor`)],
  })

  test('is a remark for each server, which a privacy policy keeps', async () => {
    const isEncodingGuessed = true
    const { resolved, ttlSeconds } = await lookUp(
      found({ isEncodingGuessed, referral: REGISTRAR }),
      found({ isEncodingGuessed }),
    )
    expect(present(resolved, { privacy: 'remove' }).remarks).toEqual([warning(SERVER), warning(REGISTRAR)])
    expect(ttlSeconds).toBe(3600)
  })

  test('is a notice on a search', () => {
    const body = present(results({ records: [domain()], isEncodingGuessed: true }), {}, 'domains?name=lan*.io')
    expect(body.notices.at(-1)).toEqual(warning(SERVER))
  })
})

test.each([
  ['not-served', 502, true],
  ['too-many-lines', 502, true],
  ['invalid', 400, false],
] as const)(
  'the outcome %s is a %i, whatever its words; another service may do better: %s',
  async (outcome, status, isOutage) => {
    const { problem } = await lookUp({ outcome, message: 'TLD is not supported.' })
    expect([problem?.status, problem?.isOutage]).toEqual([status, isOutage])
  },
)
