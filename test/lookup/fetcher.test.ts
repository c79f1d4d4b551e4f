/** Transcripts as a released version cached them. */
import { expect, test } from 'vitest'
import { toSettings } from '../../src/config/settings.js'
import { Fetcher } from '../../src/lookup/fetcher.js'
import { NativeRouter } from '../../src/routing/native-rdap.js'
import { Router } from '../../src/routing/router.js'
import { NOT_FOUND } from '../support/replies.js'

function replay(host: string, key: string, reply: string) {
  const settings = toSettings({})
  const transport = () => Promise.reject(new Error('a replay asks no server'))
  const router = new Router(settings)
  const platform = { transport, peerAddress: () => undefined, log() {} }
  const fetcher = new Fetcher(settings, platform, router, new NativeRouter(settings, router))
  const exchanges = [{ host, port: 43, line: key, reply: new TextEncoder().encode(reply) }]
  return fetcher.replay({ query: { type: 'domain', key }, route: {} }, { fetchedAt: Date.now(), exchanges })
}

test('a parent’s cached absence is a 501 that may be kept as an absence', async () => {
  expect(await replay('whois.nic.io', 'lantern.github.io', NOT_FOUND)).toMatchObject({
    status: 501,
    isAbsence: true,
    details: { isZoneNotHeld: true },
  })
})

test('a cached absence that .tr gave for an A-label is no answer', async () => {
  const absent = (key: string) => replay('whois.trabis.gov.tr', key, `No match found for ${key}\n`)
  expect(await absent('xn--iek-1lab.com.tr')).toBeUndefined()
  expect(await absent('lale.com.tr')).toMatchObject({ status: 404 })
})
