/** Limits that outlive the process. */
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { lookup } from '../../src/index.js'
import { run, runAlone, scratch, serve } from '../support/cli.js'
import { found } from '../support/replies.js'
import { type Answer, startWhois } from '../support/whois.js'

const QUOTA = { pacing: { '*': { quota: { queries: 2, seconds: 86_400 } } } }
const BANNED = '% Query limit exceeded. Try again in 24 hours.\r\n'

async function start(answer: Answer = found, more = {}, files = {}) {
  const whois = await startWhois(answer)
  const file = scratch(files)
  const config = { connectTo: { '*': whois.address }, nativeRdap: 'never', stateFile: file('state.json'), ...more }
  return { whois, file, config, ask: (name: string) => run(['lookup', name], { config }) }
}

/** Version 1, as released. Its times are from `at`. */
const stored = (at: number, address: string) =>
  `{"version":1,"saved":{"at":${at},"uptime":5000.5,"machine":"elsewhere"},"lanes":[` +
  `{"key":"whois.nic.it@${address}","due":0,"pausedUntil":${at + 600_000},"strikes":1,"quotas":[]},` +
  `{"key":"whois.nic.es@${address}","due":${at + 120_000},"pausedUntil":0,"strikes":0,"quotas":[]},` +
  `{"key":"whois.nic.uk@${address}","due":0,"pausedUntil":0,"strikes":0,"quotas":[` +
  `{"id":"whois.nic.uk/queries/86400","slices":[[${Math.floor(at / 864_000)},${at + 900_000},1000]]}]}]}\n`

describe('a later run', () => {
  test('finds the quota spent', async () => {
    const { whois, ask } = await start(found, QUOTA)
    const codes = []
    for (const name of ['a.it', 'b.it', 'c.it']) codes.push((await ask(name)).json().errorCode)
    expect([codes, whois.queries]).toEqual([
      [undefined, undefined, 429],
      ['a.it', 'b.it'],
    ])
  })

  test('keeps to a slow rate', async () => {
    const { whois, ask } = await start()
    for (const name of ['a.es', 'b.es', 'c.es', 'd.es', 'e.es']) await ask(name)
    const seconds = (Date.now() - whois.times[0]) / 1000
    expect(whois.queries.length).toBeGreaterThanOrEqual(3)
    expect(whois.queries.length).toBeLessThanOrEqual(3 + seconds / 10)
  })

  test('stays away after a ban, from that registry at that address alone', async () => {
    const { whois, config, ask } = await start((query) => (query.includes('.com') ? BANNED : found(query)))
    for (const name of ['a.com', 'b.com', 'c.it']) await ask(name)
    expect(whois.queries.join()).toMatch(/^[^,]*a\.com,c\.it$/)
    const other = await startWhois(found)
    expect((await run(['lookup', 'b.com'], { config: { ...config, connectTo: { '*': other.address } } })).code).toBe(0)
  })

  test('is not charged for a query that never connected', async () => {
    const { whois, file, ask } = await start(found, QUOTA)
    whois.stop()
    await ask('a.it')
    expect(JSON.parse(readFileSync(file('state.json'), 'utf8')).lanes[0].quotas[0].slices[0][2]).toBe(0)
  })

  test.each([
    ['as it was saved', 0],
    ['after the clock was set back a day', 86_400_000],
  ])('opens a file of version 1 %s', async (_, aheadMs) => {
    const whois = await startWhois(found)
    const stateFile = scratch({ state: stored(Date.now() + aheadMs, whois.address) })('state')
    const { get } = await serve({ connectTo: { '*': whois.address }, nativeRdap: 'never', stateFile })
    for (const [name, seconds] of [
      ['a.it', 600],
      ['a.es', 100],
      ['a.uk', 900],
    ] as const) {
      const wait = Number((await get(`/domain/${name}`)).headers.get('retry-after'))
      expect([wait > seconds - 30, wait <= seconds], name).toEqual([true, true])
    }
    expect([(await get('/domain/a.io')).status, whois.queries]).toEqual([200, ['a.io']])
  })
})

test('runs side by side keep to a quota and a rate together', async () => {
  const pacing = {
    'whois.nic.it': { quota: { queries: 6, seconds: 86_400 } },
    'whois.nic.io': { perSecond: 4, burst: 1 },
  }
  const { whois, config } = await start(found, { pacing })
  const names = (n: number) => [1, 2, 3, 4].flatMap((i) => [`run${n}-${i}.it`, `run${n}-${i}.io`])
  await Promise.all([1, 2, 3].map((n) => runAlone(['report', ...names(n)], { config })))
  const times = whois.times.filter((_, at) => whois.queries[at].endsWith('.io'))
  expect([whois.queries.length - times.length, times.length]).toEqual([6, 12])
  expect(times.at(-1) - times[0]).toBeGreaterThan(10 * 250)
})

test('serve ends in order with a state file open, and its successor knows what it spent', async () => {
  const { whois, config } = await start(found, QUOTA)
  const first = await serve(config)
  await first.get('/domain/a.it')
  whois.answer = async (query) => {
    first.child.kill()
    await vi.waitFor(() => expect(first.output.stdout).toContain('stopping'), 5000)
    return found(query)
  }
  expect([(await first.get('/domain/b.it')).status, await first.exited]).toEqual([200, 0])
  expect((await (await serve(config)).get('/domain/c.it')).status).toBe(429)
})

describe('the file', () => {
  test("is in the user's state folder, for its owner alone, and names no query", async () => {
    const { file, config } = await start(found, { ...QUOTA, stateFile: undefined })
    await runAlone(['lantern.it'], { config, env: { XDG_STATE_HOME: '', HOME: file() } })
    const path = file('.local/state/whois2rdap/state.json')
    expect([statSync(path).mode & 0o777, statSync(file('.local/state/whois2rdap')).mode & 0o777]).toEqual([
      0o600, 0o700,
    ])
    expect(readFileSync(path, 'utf8')).not.toContain('lantern')
  })

  test.each([
    ['with stateFile false', ['a.it'], { stateFile: false }],
    ['with pacing off', ['a.it'], { stateFile: undefined, pacing: false }],
    ['under --samples', ['a.it', '--samples'], { stateFile: undefined }],
    ['beside Redis, even one that is away', ['a.it'], { stateFile: undefined, redis: 'redis://127.0.0.1:1' }],
  ])('is not written %s', async (_, args, more) => {
    const { file, config } = await start(found, { ...QUOTA, ...more })
    const { code } = await runAlone(args, { config, env: { XDG_STATE_HOME: file() } })
    expect([code, readdirSync(file())]).toEqual([0, []])
  })

  test('is written by the library only where it is named', async () => {
    const { file, config } = await start(found, QUOTA)
    vi.stubEnv('XDG_STATE_HOME', file())
    onTestFinished(() => void vi.unstubAllEnvs())
    await lookup('a.it', { config: { ...config, stateFile: undefined } })
    expect(readdirSync(file())).toEqual([])
    await lookup('a.it', { config })
    expect(readdirSync(file())).toEqual(['state.json'])
  })

  test('lies beside the configuration that names it', async () => {
    const { config } = await start(found, { stateFile: 'limits.json' })
    const file = scratch({ 'config.json': JSON.stringify(config) })
    await run(['a.it', '--config', file('config.json')])
    expect(existsSync(file('limits.json'))).toBe(true)
  })

  const warnings = async (config) => {
    const { code, stderr } = await run(['a.it', 'b.it'], { config })
    expect(code).toBe(0)
    return stderr.split('\n').filter(Boolean)
  }

  test.each(['', '{"version":1,"sa', '{"port":80}'])(
    'that holds %j costs one warning, and is kept aside',
    async (text) => {
      const { file, config } = await start(found, {}, { 'state.json': text })
      expect(await warnings(config)).toEqual([expect.stringMatching(/state file not usable: .*damaged/)])
      expect([await warnings(config), readFileSync(file('state.json.damaged'), 'utf8')]).toEqual([[], text])
    },
  )

  test.each([
    ['is from a later release', 'later'],
    ['is a folder', ''],
    ['cannot be written', 'later/state.json'],
  ])('that %s costs one warning, and is left alone', async (_, path) => {
    const { file, config } = await start(found, {}, { later: '{"version":2}' })
    expect(await warnings({ ...config, stateFile: file(path) })).toEqual([
      expect.stringContaining('state file not usable'),
    ])
    expect([readdirSync(file()), readFileSync(file('later'), 'utf8')]).toEqual([['later'], '{"version":2}'])
  })

  test.each([
    ['a dead process', -60],
    ['one whose clock was ahead', 3600],
  ])('is used despite the lock of %s', async (_, seconds) => {
    const { whois, file, ask } = await start(found, { pacing: { '*': { quota: { queries: 1, seconds: 86_400 } } } })
    mkdirSync(file('state.json.lock'))
    utimesSync(file('state.json.lock'), Date.now() / 1000 + seconds, Date.now() / 1000 + seconds)
    expect([(await ask('a.it')).code, (await ask('b.it')).code, whois.queries]).toEqual([0, 2, ['a.it']])
  })
})
