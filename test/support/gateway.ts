import { PassThrough } from 'node:stream'
import { onTestFinished } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { toSettings } from '../../src/config/settings.js'
import { createApp } from '../../src/http/app.js'
import type { LogEntry } from '../../src/platform/platform.js'
import { nodePlatform } from '../../src/runtime/node/platform.js'
import { listen } from '../../src/runtime/node/server.js'
import { client } from './client.js'
import { type Answer, startWhois } from './whois.js'

/** Nothing between one request and one upstream query. */
export const PLAIN: Config = {
  nativeRdap: 'never',
  cache: false,
  pacing: false,
  rateLimit: false,
  accessLog: false,
  followReferrals: false,
}

/** With this, a request's client is the address that `from` gives it. */
export const BY_ADDRESS: Config = { trustProxy: ['127.0.0.1'] }
export const from = (address: string, headers = {}) => ({ headers: { 'X-Forwarded-For': address, ...headers } })

export { client }
export type Get = ReturnType<typeof client>

/** Starts a gateway in some runtime, to be stopped when the test ends. */
export type Start = (config: Config) => Promise<{ url: string; get: Get; logs: unknown[] }>

export function assertLoopback(config: Config) {
  const target = config.connectTo?.['*'] ?? config.front?.server
  if (!target?.startsWith('127.')) throw new Error('a test must send every connection to loopback')
}

export async function startGateway(config: Config) {
  assertLoopback(config)
  const settings = { ...toSettings(config), port: 0 }
  const logs: LogEntry[] = []
  const platform = {
    ...nodePlatform(settings, new PassThrough().resume()),
    log: (entry: LogEntry) => void logs.push(entry),
  }
  const { url, drain } = await listen(createApp(settings, platform), settings)
  onTestFinished(async () => {
    await drain()
    await platform.close()
  })
  return { url, get: client(url), logs }
}

/** A gateway whose every connection goes to one WHOIS server. */
export async function startPair<T extends { url: string; get: Get } = Awaited<ReturnType<typeof startGateway>>>(
  answer: Answer,
  config: Config = {},
  start = startGateway as unknown as (config: Config) => Promise<T>,
) {
  const whois = await startWhois(answer)
  const gateway = await start({ ...PLAIN, ...config, connectTo: { '*': whois.address, ...config.connectTo } })
  return { whois, ...gateway }
}
