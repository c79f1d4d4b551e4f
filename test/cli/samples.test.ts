import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { pathFor } from '../../src/cli/options.js'
import type { Config } from '../../src/config/config.js'
import { toSettings } from '../../src/config/settings.js'
import { withSamples } from '../../src/runtime/node/samples.js'
import { run, scratch, serve } from '../support/cli.js'
import { isFetched, record, startRdap } from '../support/rdap-server.js'
import { found, icann } from '../support/replies.js'
import { closedAddress, startWhois } from '../support/whois.js'

async function serveSamples(config: Config = {}) {
  const served = await serve({ connectTo: { '*': await closedAddress() }, ...config }, ['--port', '0', '--samples'])
  await vi.waitFor(() => expect(served.output.stdout).toContain('/domain/shop.example'))
  return served
}

describe('the invented RDAP services', () => {
  test('give lookup a fetched answer, whatever way out is configured', async () => {
    const nowhere = await closedAddress()
    const config = {
      connectTo: { '*': nowhere },
      rdapConnectTo: { '*': `http://${nowhere}`, 'rdap.nic.test': `http://${nowhere}` },
      outbound: { proxy: `http://${nowhere}` },
    }
    const { code, json } = await run(['lookup', 'shop.test', '--samples'], { config })
    expect([code, json().loyalty0_tier, isFetched({ body: json() })]).toEqual([0, 'silver', true])
  })

  test('answer an unknown name with 404, a search with 501, and one name by a redirect', async () => {
    const { get, output } = await serveSamples()
    expect(output.stdout).toContain('/domain/shop.test')
    expect((await get('/nameserver/ns1.shop.test')).status).toBe(200)
    expect((await get('/domain/unheard-of.test')).status).toBe(404)
    expect((await get('/domains?name=sh*.test')).status).toBe(501)
    const body = (await run(['lookup', 'moved.test', '--samples', '--explain'])).json()
    expect(body.whois2rdap_explain.replies.map(({ status }) => status)).toEqual([301, 200])
  })

  test('leave .example to WHOIS, with no link to a service that no client can reach', async () => {
    const { get } = await serveSamples()
    const { body, text } = await get('/domain/shop.example')
    expect(body.port43).toBe('whois.nic.example')
    expect(text).not.toContain('rdap.nic.example')
  })

  test('answer for .example where RDAP is preferred', async () => {
    const { get } = await serveSamples({ nativeRdap: 'prefer' })
    for (const path of ['/domain/shop.example', '/domain/xn--bcher-kva.example', '/nameserver/ns1.shop.example']) {
      expect(isFetched(await get(path)), path).toBe(true)
    }
    expect((await get('/domain/reserved.example')).body.title).toBe('Name reserved')
  })

  test("give way to the configuration's own WHOIS server for .test", async () => {
    const whois = await startWhois(found)
    const { get, output } = await serveSamples({
      servers: { test: 'whois.nic.test' },
      connectTo: { '*': whois.address },
      nativeRdap: 'prefer',
    })
    expect((await get('/domain/shop.test')).body.port43).toBe('whois.nic.test')
    expect(output.stdout).not.toContain('shop.test')
  })

  test("give way to the configuration's own RDAP service for .test, even at the same host", async () => {
    const rdap = await startRdap(record)
    const { get } = await serveSamples({
      rdapServers: { test: 'https://rdap.nic.test/' },
      rdapConnectTo: { 'rdap.nic.test': rdap.url },
      nativeRdapVia: 'fetch',
    })
    expect((await get('/domain/shop.test')).body.handle).toBe('D77-LANTERN')
  })

  test('are not offered where nativeRdap is never', async () => {
    const { output } = await serveSamples({ nativeRdap: 'never' })
    expect(output.stdout).not.toContain('.test')
  })
})

test.each([
  ['shop.example', 0, '- entities[technical].email'],
  ['free.example', 0, 'WHOIS and RDAP agree'],
  ['reserved.example', 0, 'WHOIS and RDAP agree'],
  ['bücher.example', 1, '! events[expiration]'],
])('check --compare %s --samples exits with %i', async (name, code, phrase) => {
  const result = await run(['check', '--compare', name, '--samples'])
  expect(result).toMatchObject({ code, stdout: expect.stringContaining(phrase) })
})

describe("--samples with an operator's own front", () => {
  async function ownFront(files: Record<string, string | Uint8Array>, more: Config = {}) {
    const whois = await startWhois(found)
    const config = { front: { zones: ['io'], server: whois.address, port43: 'whois.lantern.test' }, ...more }
    const file = scratch({ 'config.json': JSON.stringify(config), ...files })('config.json')
    return { whois, config, file }
  }

  test('serves the replies beside the configuration, says so, and leaves the server and Redis alone', async () => {
    const redis = await startWhois(() => '')
    const { whois, config, file } = await ownFront(
      {
        'lantern.io.txt': Buffer.from(`\ufeff${icann('lantern.io')}`, 'utf16le'),
        'busy.io.txt': 'Slow down\n',
        'tokens.txt': 'hunter2\n',
      },
      {
        redis: `redis://${redis.address}`,
        outbound: { proxy: `http://${await closedAddress()}` },
        registries: [
          {
            servers: ['whois.lantern.test'],
            queries: { entity: '{}' },
            phrases: { notFound: ['*'], throttled: ['Slow down'] },
          },
        ],
      },
    )
    const { get, output } = await serve(config, ['--port', '0', '--samples', '--config', file])
    expect((await get('/domain/busy.io')).status).toBe(429)
    for (const path of ['/entity/tokens', ...'abcdefgh'.split('').map((name) => `/domain/${name}.io`)]) {
      const { status, body } = await get(path)
      expect([status, body.title, body.notices[0].title], path).toEqual([502, 'Empty reply', 'Saved replies'])
    }
    const { status, body } = await get('/domain/lantern.io')
    expect([status, body.handle, body.notices[0].title]).toEqual([200, 'D1001-EX', 'Saved replies'])
    expect((await get('/domain/shop.example')).status).toBe(501)
    expect(output.stdout).toContain('whois.lantern.test is not asked')
    expect([whois.queries, redis.queries]).toEqual([[], []])
  })

  test('is an error where no reply is saved, or the configuration has no file', async () => {
    const { config, file } = await ownFront({ 'elsewhere.com.txt': icann('elsewhere.com') })
    await expect(withSamples(toSettings(config), file)).rejects.toThrow('Save one there as domain_NAME.io.txt')
    await expect(withSamples(toSettings(config))).rejects.toThrow('--config FILE')
  })
})

test("a path is the package's only under --samples, in samples/, and where the current folder lacks it", () => {
  const example = 'samples/whois.nic.test/config.json'
  const home = process.cwd()
  expect(pathFor(example, { samples: true })).toBe(example)
  process.chdir(scratch()())
  try {
    expect(pathFor(example, { samples: true })).toBe(join(home, example))
    expect(pathFor(example, {})).toBe(example)
    expect(pathFor('package.json', { samples: true })).toBe('package.json')
    expect(pathFor('samples/mine.json', { samples: true })).toBe('samples/mine.json')
  } finally {
    process.chdir(home)
  }
})
