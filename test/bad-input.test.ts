/** Whatever a server sends, the answer is valid RDAP or a clean error, and damage never makes a false one. */
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { type Settings, toSettings } from '../src/config/settings.js'
import { Responder } from '../src/http/responder.js'
import { LookupService } from '../src/lookup/service.js'
import { interpret } from '../src/query/free-text.js'
import type { Question } from '../src/query/parse.js'
import { nodePlatform } from '../src/runtime/node/platform.js'
import { translator } from '../src/translate/translate.js'
import { PLAIN } from './support/gateway.js'
import { allowForComputing } from './support/patience.js'
import { SAMPLES } from './support/samples.js'
import { expectValid } from './support/valid-rdap.js'

allowForComputing()

const SETTINGS = new Map(
  SAMPLES.map(({ config }) => [config, toSettings({ ...config, ...PLAIN, baseUrl: 'https://rdap.example' })]),
)
const translators = new Map([...SETTINGS].map(([config, settings]) => [config, translator(settings)]))
const RUNS = { seed: 3912, numRuns: 1500 }

const anySample = fc.nat(SAMPLES.length - 1).map((index) => SAMPLES[index] as (typeof SAMPLES)[number])
const linesOf = (reply: Buffer) => reply.toString('latin1').split(/(?<=\n)/)
const joined = (lines: string[]) => Buffer.from(lines.join(''), 'latin1')

function read({ query, server, config }, reply: Uint8Array) {
  const translation = translators.get(config)?.({ query, server, reply, explain: true }) as { status: number; body }
  expectValid(translation)
  return translation
}

test('any bytes give a clean error', () => {
  const bytes = fc.oneof(
    fc.uint8Array({ maxLength: 2000, size: 'max' }),
    fc.string({ unit: 'binary', maxLength: 300 }).map((text) => Buffer.from(text)),
  )
  fc.assert(
    fc.property(anySample, bytes, (sample, reply) => void expect(read(sample, reply).status).toBe(502)),
    RUNS,
  )
})

/** Reads a reply as from the sample's server, and not as a saved file, whose end also ends its last line. */
function receiver({ query, server, config }) {
  let replies: Uint8Array[] = []
  const settings = SETTINGS.get(config) as Settings
  const platform = { ...nodePlatform(settings), log() {}, transport: async () => replies.shift() ?? new Uint8Array() }
  const service = new LookupService(
    { ...settings, servers: new Map([['zone.test', { host: server, port: 43 }]]) },
    platform,
  )
  const responder = new Responder(settings, service)
  return async (reply: Uint8Array) => {
    replies = [reply]
    const { status, body } = await responder.answer({ question: { ...(interpret(query) as Question), server } })
    return { status, body: JSON.parse(Buffer.from(body).toString()) }
  }
}

test('a truncated record is never called free, and has no day or name server that the whole one lacks', async () => {
  // .il lists each change, so a cut between them leaves an earlier one as the last.
  const isFact = ({ eventAction }, { port43 }) => eventAction !== 'last changed' || port43 !== 'whois.isoc.org.il'
  const facts = ({ body }) => [
    ...(body.events ?? [])
      .filter((event) => isFact(event, body))
      .map((event) => event.eventAction + event.eventDate.slice(0, 10)),
    ...(body.nameservers ?? []).map(({ ldhName }) => ldhName),
  ]
  const known = new Map()
  for (const sample of SAMPLES) {
    const receive = receiver(sample)
    known.set(sample, { receive, whole: await receive(sample.reply) })
  }
  await fc.assert(
    fc.asyncProperty(anySample, fc.nat(), async (sample, cut) => {
      const { receive, whole } = known.get(sample)
      const part = await receive(sample.reply.subarray(0, cut % (sample.reply.length + 1)))
      for (const answer of [whole, part]) expectValid(answer)
      // CoCCA says "No Object Found", truly, before it calls a name invalid.
      const isAbsent = whole.status === 404 || whole.status === 400
      if (part.status === 404 && !isAbsent) {
        expect(whole.body.status).toContain('reserved')
        expect(part.body.title).toContain('reserved')
      }
      if (whole.status !== 200) expect(part.status).not.toBe(200)
      if (part.status === 200 && part.body.handle === whole.body.handle)
        expect(facts(whole)).toEqual(expect.arrayContaining(facts(part)))
    }),
    RUNS,
  )
})

test('shuffled lines give valid RDAP or a clean error', () => {
  const shuffled = anySample.chain((sample) =>
    fc.tuple(fc.constant(sample), fc.shuffledSubarray(linesOf(sample.reply))),
  )
  fc.assert(
    fc.property(shuffled, ([sample, lines]) => void read(sample, joined(lines))),
    RUNS,
  )
})

test('repeated lines give valid RDAP or a clean error', () => {
  fc.assert(
    fc.property(anySample, fc.nat(40), fc.nat(200), fc.integer({ min: 1, max: 5 }), (sample, from, count, times) => {
      const lines = linesOf(sample.reply)
      const repeats = Array(times)
        .fill(lines.slice(from, from + count))
        .flat()
      read(sample, joined([...lines.slice(0, from), ...repeats, ...lines.slice(from)]))
    }),
    RUNS,
  )
})

test('bytes put into a sample give valid RDAP or a clean error', () => {
  fc.assert(
    fc.property(anySample, fc.nat(), fc.uint8Array({ maxLength: 8 }), (sample, place, noise) => {
      const at = place % (sample.reply.length + 1)
      read(sample, Buffer.concat([sample.reply.subarray(0, at), noise, sample.reply.subarray(at)]))
    }),
    RUNS,
  )
})
