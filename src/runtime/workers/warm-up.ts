/**
 * Start-up may take a second of CPU, but a request on the free plan only 10 ms, and most of a first lookup goes on
 * compiling code and building tables. So a service of its own, with no network and no shared state, makes a few first.
 */
import { domainParser } from '../../../parsers/domains/index.js'
import { REGISTRIES } from '../../../parsers/domains/registries/index.js'
import { type Settings, toSettings } from '../../config/settings.js'
import { createApp } from '../../http/app.js'
import { Responder } from '../../http/responder.js'
import { LookupService } from '../../lookup/service.js'
import type { Platform } from '../../platform/platform.js'
import { Problem } from '../../problem.js'
import { interpretRegistrable } from '../../query/free-text.js'
import { ICANN, WARM_UP_LOOKUPS, type WarmUpLookup } from './warm-up-replies.js'

/** V8 interprets a regular expression the first time, and compiles it the second. */
const ROUNDS = 2
/** It compiles each once more for a text that has a letter beyond Latin-1 anywhere in it. */
const WIDE_LINE = '% Łódź\n'

function answering(reply: string): Platform {
  return {
    transport: async () => new TextEncoder().encode(reply),
    http: async () => ({ status: 200, body: new TextEncoder().encode(reply) }),
    isEndUnsure: () => true,
    peerAddress: (c) => c.req.header('cf-connecting-ip'),
    log: () => {},
  }
}

function check(text: string, status: number, expected: number): void {
  if (status !== expected) throw new Error(`${text} gave ${status}`)
}

async function statusOf({ text, reply, explain }: WarmUpLookup, settings: Settings): Promise<number> {
  const service = new LookupService(settings, answering(reply))
  const question = interpretRegistrable(text, (name) => service.router.zoneOf(name))
  if (question instanceof Problem) return question.status
  const request = { question, explain, base: 'https://warm.example', alwaysFetch: reply.startsWith('{') }
  return (await new Responder(settings, service).answer(request)).status
}

/** Builds each registry's labels, phrases, time zone and decoder. */
function compileRegistries(): void {
  const text = 'Domain: warm.example\nCreated: 2020-06-06 06:06:06\n\n% Invented terms.\n% More of them.\n'
  const reply = new TextEncoder().encode(text)
  const legacy = Uint8Array.of(0xc0, 0xc0, 0x0a)
  for (const { servers } of REGISTRIES) {
    const parser = domainParser(servers[0] ?? '')
    parser.read(reply, { type: 'domain', key: 'warm.example' })
    parser.decode(legacy)
  }
}

export async function warmUp({ privacy }: Settings): Promise<void> {
  // Timers are forbidden at start-up, so nothing may wait for a turn.
  const settings = { ...toSettings({ pacing: { '*': { burst: 1000 } } }), privacy }
  compileRegistries()
  for (const lookup of WARM_UP_LOOKUPS) {
    const { text, reply, status } = lookup
    for (let round = 0; round < ROUNDS; round++) check(text, await statusOf(lookup, settings), status)
    await statusOf({ ...lookup, reply: WIDE_LINE + reply }, settings)
  }
  // A response with a body is forbidden too, so HTTP is warmed up with a 304.
  const app = createApp(settings, answering(ICANN))
  const headers = { 'If-None-Match': '*', 'CF-Connecting-IP': '192.0.2.1' }
  check('HTTP', (await app.request('/domain/warm.com', { headers })).status, 304)
}
