/** The files in monitoring/, with the real Prometheus and promtool. */
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { toSettings } from '../../src/config/settings.js'
import { CONCERN_LEVELS } from '../../src/summary/concerns.js'
import { scratch } from '../support/cli.js'
import { client, startPair } from '../support/gateway.js'
import { registry } from '../support/registry.js'
import { closedAddress } from '../support/whois.js'

const SHIPPED = readFileSync('monitoring/prometheus.yml', 'utf8')
const ALERTS = readFileSync('monitoring/alerts.yml', 'utf8')
const TOKEN = 'a-long-random-secret'
/** Prometheus takes up its targets some 5 s after it starts. */
const WAIT = { timeout: 45_000, interval: 250 }

function promtool(args: string[], input?: string) {
  const { status, stdout, stderr, error } = spawnSync('promtool', args, { input, encoding: 'utf8' })
  if (error) throw error
  return { status, output: (stdout + stderr).trim() }
}

function replaced(text: string, ...changes: [RegExp, string][]) {
  return changes.reduce((result, [pattern, value]) => {
    expect(result).toMatch(pattern)
    return result.replace(pattern, () => value)
  }, text)
}

/** The shipped configuration, with another address, other targets and shorter intervals. */
function configFor(gateway: string, targets: string[]) {
  return `global:\n  evaluation_interval: 1s\n${replaced(
    SHIPPED,
    [/(?<=replacement: )127\.0\.0\.1:8080/, new URL(gateway).host],
    [/(?<=targets: )\[.*\]/, JSON.stringify(targets)],
    [/(?<=scrape_interval: ).*/, '2s'],
    [/(?<=scrape_timeout: ).*/, '2s'],
  )}`
}

/** Gives a function that runs a query, and lists each series' value by one of its labels. */
async function startPrometheus(config: string, files: Record<string, string> = {}) {
  const file = scratch({ 'prometheus.yml': config, 'alerts.yml': ALERTS, ...files })
  const address = await closedAddress()
  const child = spawn('prometheus', [
    `--config.file=${file('prometheus.yml')}`,
    `--storage.tsdb.path=${file('data')}`,
    `--web.listen-address=${address}`,
  ])
  let log = ''
  child.stderr.on('data', (chunk) => (log += chunk))
  await once(child, 'spawn')
  const closed = once(child, 'close')
  onTestFinished(async () => {
    child.kill('SIGKILL')
    await closed
  })
  await vi.waitFor(() => expect(log).toContain('Server is ready'), WAIT)
  const get = client(`http://${address}`)
  return async (query: string, label = 'instance') => {
    const { body } = await get(`/api/v1/query?${new URLSearchParams({ query })}`)
    return Object.fromEntries(body.data.result.map(({ metric, value }) => [metric[label], Number(value[1])]))
  }
}

describe('promtool', () => {
  test('accepts the configuration and its rules', () => {
    expect(promtool(['check', 'config', 'monitoring/prometheus.yml'])).toEqual({
      status: 0,
      output: expect.stringMatching(/SUCCESS: [1-9]\d* rules found/),
    })
  })

  test("passes the rules' tests, which cover every alert", () => {
    expect(promtool(['test', 'rules', 'monitoring/alerts.test.yml'])).toMatchObject({ status: 0 })
    const names = (text: string) => new Set(text.match(/(?<=alert(?:name)?: )\w+/g))
    expect(names(readFileSync('monitoring/alerts.test.yml', 'utf8'))).toEqual(names(ALERTS))
  })

  test("finds no fault in a probe but the unit in domain_exporter's name for the days", async () => {
    const { get } = await startPair(registry)
    const check = async (target: string) =>
      promtool(['check', 'metrics'], (await get(`/probe?${new URLSearchParams({ target })}`)).text)
    expect((await check('held.io')).output).toBe('domain_expiry_days use base unit "seconds" instead of "days"')
    for (const target of ['kranich.de', 'free.io', 'incomplete.io', 'garbled.io', 'a"\\\n\r\0}', 'ü'.repeat(400)])
      expect(await check(target), target).toEqual({ status: 0, output: '' })
  })
})

test("the shipped job outwaits the gateway's deadline, and can miss a scrape within the 5 minutes that a series lasts", () => {
  expect(Number(/scrape_timeout: (\d+)s/.exec(SHIPPED)?.[1]) * 1000).toBeGreaterThan(toSettings({}).timeoutMs)
  expect(Number(/scrape_interval: (\d+)m/.exec(SHIPPED)?.[1]) * 2).toBeLessThan(5)
})

test('the rules call critical the concerns that the summary does', () => {
  const critical = Object.keys(CONCERN_LEVELS).filter((code) => CONCERN_LEVELS[code] === 'critical')
  expect(/code!~"(.*?)"/.exec(ALERTS)?.[1].split('|')).toEqual(critical)
  expect(['being-deleted', ...(/code=~"(.*?)"/.exec(ALERTS)?.[1].split('|') ?? [])]).toEqual(critical)
})

describe('Prometheus', { timeout: 120_000 }, () => {
  test('scrapes a gateway with the shipped configuration, and raises the right alerts', async () => {
    const days = {
      'lantern.io': 400,
      'www.lantern.io': 400,
      'shop.lantern.io': 400,
      'bücher.io': 400,
      'in20.io': 20,
      'ago3.io': -3,
      'redemption.io': 300,
      'held.io': 300,
      'moving.io': 300,
    }
    const failing = ['incomplete.io', 'garbled.io', 'no"name\\']
    const targets = [...Object.keys(days), 'kranich.de', 'free.io', ...failing]
    const each = (names: string[], value: number) => Object.fromEntries(names.map((name) => [name, value]))
    const { url, whois } = await startPair(registry, { cache: true })
    const query = await startPrometheus(configFor(url, targets))

    await vi.waitFor(async () => {
      expect(await query('up')).toEqual(each(targets, 1))
      expect(await query('domain_probe_success')).toEqual({ ...each(targets, 1), ...each(failing, 0) })
      expect(await query('domain_expiry_days')).toEqual(days)
      expect(await query('domain_expiry_published')).toEqual({ ...each(Object.keys(days), 1), 'kranich.de': 0 })
      expect(await query('domain_registered == 0')).toEqual({ 'free.io': 0 })
      expect(await query('count by (domain) (domain_expiry_days{domain=~".*lantern.io"})', 'domain')).toEqual({
        'lantern.io': 2,
        'shop.lantern.io': 1,
      })
      const alerts = await query('label_join(ALERTS, "both", " ", "alertname", "domain")', 'both')
      expect(Object.keys(alerts).sort()).toEqual([
        'DomainBeingDeleted redemption.io',
        'DomainConcern moving.io',
        'DomainConcernCritical held.io',
        'DomainExpiresSoon in20.io',
        'DomainExpiryCritical ago3.io',
        'DomainNotRegistered free.io',
        ...failing.map((name) => `DomainProbeFailing ${name}`).sort(),
      ])
    }, WAIT)
    expect(whois.queries.filter((name) => name === 'lantern.io')).toHaveLength(1)
  })

  test('scrapes with a token, and in a job like those for domain_exporter, with a host and no instance label', async () => {
    const { url } = await startPair(registry, { cache: true, tokens: [TOKEN], requireToken: true })
    const config = replaced(
      configFor(url, ['lantern.io', 'shop.lantern.io', 'www.in20.io']),
      [/# (?=authorization:)/, ''],
      [/# (?= +credentials_file:)/, ''],
      [
        /- source_labels: .*\n +target_label: instance/,
        '- { target_label: __param_host, replacement: whois.a.example }',
      ],
    )
    const query = await startPrometheus(config, { 'whois2rdap.token': `${TOKEN}\n` })
    await expect
      .poll(() => query('domain_expiry_days', 'domain'), WAIT)
      .toEqual({ 'lantern.io': 400, 'shop.lantern.io': 400, 'in20.io': 20 })
  })
})
