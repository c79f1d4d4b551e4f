import { expect, test } from 'vitest'
import { translate } from '../../src/index.js'
import { run, scratch } from '../support/cli.js'
import { PLAIN } from '../support/gateway.js'
import { NOT_FOUND } from '../support/replies.js'
import { startWhois } from '../support/whois.js'

test('lookup asks for the name under a separate zone, and does not call it free', async () => {
  const whois = await startWhois(() => NOT_FOUND)
  const config = { ...PLAIN, nativeRdap: 'fallback', connectTo: { '*': whois.address } }
  const { code, json } = await run(['lookup', 'nl.eu.org'], { config })
  expect([code, json().errorCode, whois.queries]).toEqual([2, 501, ['nl.eu.org']])
})

test('check passes a parent’s absence, and says that it is one', async () => {
  const { code, stdout } = await run(['check', scratch({ 'nl.eu.org.txt': NOT_FOUND })()])
  expect(stdout).toMatch(/^ok .*: not-held$/m)
  expect(code).toBe(0)
})

test('translate weighs an absence as the gateway does', () => {
  expect(translate('nl.eu.org', NOT_FOUND).status).toBe(501)
  expect(translate('nl.eu.org', NOT_FOUND, { server: 'whois.eu.test' }).body.description[0]).toContain(
    'whois.eu.test is not known to hold',
  )
  expect(translate('lantern.web.app', NOT_FOUND).status).toBe(501)
  expect(translate('lantern.ac.uk', NOT_FOUND, { server: 'whois.nic.uk' }).status).toBe(501)
  expect(translate('lantern.ac.uk', NOT_FOUND, { server: 'whois.ja.net' }).status).toBe(404)
  expect(translate('www.shop.com', NOT_FOUND).body.description[0]).toContain('registrable domain shop.com')
})
