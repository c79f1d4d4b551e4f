/**
 * Start-up may take a second of CPU, but a request on the free plan only 10 ms, and most of a first lookup goes on
 * compiling code and building tables. So a service of its own, with no network and no shared state, makes a few first.
 */
import { type Settings, toSettings } from '../../config/settings.js'
import { createApp } from '../../http/app.js'
import { Responder } from '../../http/responder.js'
import { Service } from '../../lookup/service.js'
import type { Platform } from '../../platform/platform.js'
import { Problem } from '../../problem.js'
import { interpretRegistrable } from '../../query/free-text.js'
import { ICANN, REHEARSALS } from './warm-up-replies.js'

/** V8 interprets a regular expression the first time, and compiles it the second. */
const ROUNDS = 2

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

export async function warmUp({ privacy }: Settings): Promise<void> {
  // Timers are forbidden at start-up, so nothing may wait for a turn.
  const settings = { ...toSettings({ pacing: { '*': { burst: 1000 } } }), privacy }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { text, reply, status, explain } of REHEARSALS) {
      const service = new Service(settings, answering(reply))
      const question = interpretRegistrable(text, (name) => service.router.zoneOf(name))
      const asked = { explain, base: 'https://warm.example', alwaysFetch: reply.startsWith('{') }
      check(
        text,
        (question instanceof Problem ? question : await new Responder(settings, service).answer({ question, ...asked }))
          .status,
        status,
      )
    }
  }
  // A response with a body is forbidden too, so HTTP is rehearsed with a 304.
  const app = createApp(settings, answering(ICANN))
  const headers = { 'If-None-Match': '*', 'CF-Connecting-IP': '192.0.2.1' }
  check('HTTP', (await app.request('/domain/warm.com', { headers })).status, 304)
}
