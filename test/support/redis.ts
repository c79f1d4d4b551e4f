import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { Redis } from 'ioredis'
import { expect, onTestFinished, vi } from 'vitest'
import { closedAddress } from './whois.js'

/** A real redis-server on loopback, until the test ends. */
export async function startRedis(given?: string) {
  const port = given ?? ((await closedAddress()).split(':')[1] as string)
  const child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', '', '--appendonly', 'no'])
  onTestFinished(() => void child.kill('SIGKILL'))
  let output = ''
  child.stdout.on('data', (chunk) => (output += chunk))
  await once(child, 'spawn')
  await vi.waitFor(() => expect(output).toContain('Ready to accept'), { timeout: 10_000, interval: 5 })
  const url = `redis://127.0.0.1:${port}`
  async function command(name: string, ...args: (string | number | Buffer)[]) {
    const redis = new Redis(url)
    return redis.call(name, ...args).finally(() => redis.disconnect())
  }
  return { child, port, url, command }
}
