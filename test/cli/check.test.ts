import { describe, expect, test } from 'vitest'
import { run, scratch } from '../support/cli.js'
import { icann, NOT_FOUND } from '../support/replies.js'

describe('check', () => {
  const file = () =>
    scratch({
      'lantern.io.txt': icann('lantern.io', { extra: 'Lantern Colour: amber\n' }),
      'domain_free.io.txt': NOT_FOUND,
      'odd.io': 'The quick brown fox.\n',
    })

  test('reports outcomes, fields and unused lines', async () => {
    const { code, stdout } = await run(['check', file()()])
    expect(code).toBe(0)
    expect(stdout).toMatch(/^ok +\S+free\.io\.txt: not-found$/m)
    expect(stdout).toMatch(/Registry Domain ID: D1001-EX\n +\$\.handle: "D1001-EX"/)
    expect(stdout).toMatch(/unused:\n(.*\n)*? +\d+ +Lantern Colour: amber/)
  })

  test('fails on a reply that is not understood, and with --strict on unused lines', async () => {
    expect(await run(['check', file()('odd.io')])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('not-understood'),
    })
    expect((await run(['check', '--strict', file()('lantern.io.txt')])).code).toBe(1)
  })

  test('warns of a date that was not read, and with --strict fails on it', async () => {
    const folder = scratch({ 'lantern.io.txt': 'Domain Name: lantern.io\nStatus: ok\nExpires: 04/06/2031\n' })()
    const [lax, strict] = await Promise.all([run(['check', folder]), run(['check', '--strict', folder])])
    expect([lax.code, strict.code]).toEqual([0, 1])
    expect(lax.stdout).toMatch(/warnings:\n +3 +Expires: 04.06.2031\n.*1 checked, 0 failed, 1 with warnings\n$/s)
    expect(strict.stdout).toMatch(/errors:\n +3 +Expires: 04.06.2031\n.*"dateOrder".*1 checked, 1 failed\n$/s)
  })

  test('says how much of a very long reply it did not check', async () => {
    const long = scratch({ 'lantern.io.txt': `Lorem${'\n'.repeat(20_005)}` })
    expect((await run(['check', long()])).stdout).toContain('has 5 more after line 20000')
  })

  test('understands a server that does not serve the zone', async () => {
    const dropped = scratch({ 'lantern.io.txt': 'TLD is not supported.\n' })
    expect(await run(['check', dropped()])).toMatchObject({ code: 0, stdout: expect.stringContaining(': not-served') })
  })

  test('looks up what is not a file', async () => {
    expect(await run(['check', 'shop.example', '--samples'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('shop.example: found'),
    })
    expect((await run(['check', 'lantern.io'])).code).toBe(1)
  })
})
