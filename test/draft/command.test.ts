import { expect, test } from 'vitest'
import { run, scratch } from '../support/cli.js'

const FOLDER = 'samples/whois.nic.test'

test('check takes a draft as it is, and with --strict fails on the labels that are left', async () => {
  const { code, stdout, stderr, json } = await run(['draft', FOLDER, '--encoding', 'iso-8859-3'])
  expect(code).toBe(0)
  expect(json().registries[0].servers).toEqual(['whois.nic.test'])
  expect(stderr).toMatch(/^ +Eksvalidiĝos +a date, such as 2 aŭgusto 2031$/m)
  const checked = await run(['check', '--strict', '--config', scratch({ 'draft.json': stdout })('draft.json'), FOLDER])
  expect(checked.stdout).toMatch(/^FAIL \S+domain_verda-stelo\.test\.txt: found$/m)
  expect(checked.stdout).toMatch(/^ok +\S+nameserver_ns1\S+: found$/m)
})

test("a reply's control characters reach neither output", async () => {
  const reply = 'Domajno: a.test\nServilo: ns1.dns.example\nNo\u009bmo: \x1b]0;x\x07\u202eevil\n'
  const { stdout, stderr, json } = await run(['draft', scratch({ saved: reply })('saved'), '--query', 'a.test'])
  expect(json().registries[0]).toMatchObject({ servers: ['whois.invalid'], labels: { Domajno: 'domain' } })
  expect(stdout + stderr).toContain('evil')
  expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u)
})

test('exits with 1 where no reply holds a record, and with 2 where a file cannot be read', async () => {
  const file = scratch({ 'a.test.txt': 'Nenio.\n' })
  const [none, missing] = await Promise.all([run(['draft', file()]), run(['draft', file('missing')])])
  expect(none).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('no reply looks like a record') })
  expect(missing).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining('cannot read') })
})
