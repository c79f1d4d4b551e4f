import { describe, expect, test, vi } from 'vitest'
import { nodeTransport } from '../../../src/runtime/node/socket.js'
import { referralTarget } from '../../../src/whois/referral.js'
import { FAULTS } from '../../behaviour/faults.js'
import { startWhois } from '../../support/whois.js'

const transport = nodeTransport()

describe('the referral guard', () => {
  test.each(['localhost', '127.0.0.1'])('does not connect to %s, which a trusted route may', async (host) => {
    const { port, queries } = await startWhois(() => 'reply')
    expect(await transport({ host, port, publicOnly: true }, 'guarded', Date.now() + 5000)).toEqual({
      outcome: 'not-public',
    })
    expect(await transport({ host, port }, 'trusted', Date.now() + 5000)).toBeInstanceOf(Uint8Array)
    expect(queries).toEqual(['trusted'])
  })

  test.each(['whois.harbour.example', 'WHOIS.harbour.example:43', 'whois://whois.harbour.example/'])(
    'takes %s',
    (referral) => {
      expect(referralTarget(referral)).toEqual({ host: 'whois.harbour.example', port: 43, publicOnly: true })
    },
  )

  test.each([
    '10.0.0.1',
    '169.254.169.254',
    '[::1]',
    '[::ffff:127.0.0.1]',
    '0x7f.1',
    '2130706433',
    'db.internal',
    'a.localhost',
    'https://harbour.example/',
    'rwhois://a.example:4321',
    'a.example:25',
    'a.example\r\nb',
  ])('refuses %j', (referral) => {
    expect(referralTarget(referral)).toBeUndefined()
  })
})

test.each(FAULTS)('a server that %s leaves no socket or timer', async (_, answer, timeoutMs) => {
  const { port } = await startWhois(answer)
  const held = () =>
    process.getActiveResourcesInfo().filter((kind) => kind === 'TCPSocketWrap' || kind === 'Timeout').length
  const before = held()
  await Promise.all(
    Array.from({ length: 20 }, () => transport({ host: '127.0.0.1', port }, 'lantern.io', Date.now() + timeoutMs)),
  )
  // waitFor has two timers of its own.
  await vi.waitFor(() => expect(held()).toBeLessThanOrEqual(before + 2), 3000)
})
