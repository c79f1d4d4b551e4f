/** What the commands do with a full disk, and with input that is too much. */
import { spawnSync } from 'node:child_process'
import { readFileSync, truncateSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { run, runAlone, scratch } from '../support/cli.js'
import { icann } from '../support/replies.js'
import { closedAddress } from '../support/whois.js'

const REPLY = { 'lantern.io.txt': icann('lantern.io') }

async function inShell(script: string, cwd: string) {
  const env = { ...process.env, WHOIS2RDAP_CONFIG: JSON.stringify({ connectTo: { '*': await closedAddress() } }) }
  const command = `"${process.execPath}" "${process.cwd()}/dist/cli.js"`
  return spawnSync('sh', ['-c', script.replace('whois2rdap', command)], { cwd, env, encoding: 'utf8' })
}

describe.runIf(process.platform === 'linux')('output that cannot be written', () => {
  test.each([
    ['shop.example --samples', 2],
    ['lookup shop.example --samples', 2],
    ['translate lantern.io lantern.io.txt', 2],
    ['check lantern.io.txt', 2],
    ['draft lantern.io.txt', 2],
    ['--help', 2],
    ['report shop.example --samples', 3],
  ])('fails %s with %i, and one message', async (args, code) => {
    const { status, stderr } = await inShell(`whois2rdap ${args} >/dev/full`, scratch(REPLY)())
    expect([status, stderr.match(/could not be written \(ENOSPC\)/g)?.length]).toEqual([code, 1])
  })

  test('is noticed when the disk takes a part of it', async () => {
    const file = scratch(REPLY)
    const { status, stderr } = await inShell('ulimit -f 1; whois2rdap translate lantern.io lantern.io.txt >out', file())
    expect([status, stderr, readFileSync(file('out')).length > 0]).toEqual([2, expect.stringContaining('EFBIG'), true])
  })
})

test.each([
  [['report', '--file'], 3, 'list'],
  [['translate', 'lantern.io'], 2, 'saved reply'],
  [['draft'], 2, 'saved reply'],
  [['a.io', '--config'], 2, 'configuration'],
])('%j refuses a file of 150 MB', async (args, exit, kind) => {
  const path = scratch({ 'a.io.txt': '' })('a.io.txt')
  truncateSync(path, 150e6)
  const { code, stderr } = await run([...args, path])
  expect([code, stderr]).toEqual([exit, `whois2rdap: ${path} is over 20 MB, the limit for a ${kind}\n`])
})

test('report refuses as much from a pipe', async () => {
  const { code, stderr } = await runAlone(['report'], { input: Buffer.alloc(21 * 2 ** 20, 'a.io\n') })
  expect([code, stderr]).toEqual([3, 'whois2rdap: standard input is over 20 MB, the limit for a list\n'])
})

test.each(['Registrant Street', 'Registrant Address Loc'])(
  "check's report on 3,000 lines of %s grows as they do",
  async (label) => {
    const extra = Array.from({ length: 3000 }, (_, i) => `${label}: ${i} Quince Row\n`).join('')
    const { stdout } = await run(['check', scratch({ 'lantern.io.txt': icann('lantern.io', { extra }) })()])
    expect(stdout).toContain('2999 Quince Row')
    expect(stdout.length).toBeLessThan(5 * extra.length)
  },
)
