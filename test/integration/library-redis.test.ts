import { expect, test } from 'vitest'
import { runProgram } from '../support/program.js'
import { startRedis } from '../support/redis.js'
import { found } from '../support/replies.js'
import { closedAddress, startWhois } from '../support/whois.js'

/** It pauses for long enough that the connection is ended and made again. */
const PROGRAM = `
  const first = await lookup('lantern.io', { config })
  await new Promise((resolve) => setTimeout(resolve, 600))
  const second = await lookup('wick.io', { config })
  process.stdout.write([first.status, second.status].join())`

test('programs share their answers through Redis, and still end by themselves', async () => {
  const [redis, whois] = [await startRedis(), await startWhois(found)]
  const config = { redis: redis.url, connectTo: { '*': whois.address } }
  for (let run = 0; run < 2; run++) expect(await runProgram(PROGRAM, config)).toEqual({ stdout: '200,200', stderr: '' })
  expect(whois.queries).toHaveLength(2)
})

test('with Redis away, a program keeps its own pacing across a pause, and ends', async () => {
  const whois = await startWhois(found)
  const config = {
    redis: `redis://${await closedAddress()}`,
    connectTo: { '*': whois.address },
    pacing: { '*': { quota: { queries: 1, seconds: 3600 } } },
  }
  expect(await runProgram(PROGRAM, config)).toEqual({ stdout: '200,429', stderr: '' })
})
