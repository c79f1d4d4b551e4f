import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { failure, type SummaryReply } from '../../../src/web/client/ask-summary.js'
import { Queue } from '../../../src/web/client/queue.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

/** `reply` gives nothing for a name that is never answered. */
function start(names: string[], reply: (name: string) => Partial<SummaryReply> | undefined) {
  const [asked, answered] = [[] as string[], [] as string[]]
  const queue = new Queue(names, {
    ask(name) {
      asked.push(name)
      const given = reply(name)
      return new Promise((resolve) => given && resolve({ entry: failure(name, ''), ...given }))
    },
    onAnswer: (name) => void answered.push(name),
    onChange() {},
  })
  return { queue, asked, answered }
}

const under = (...tlds: string[]) => tlds.flatMap((tld) => ['a', 'b', 'c'].map((label) => `${label}.${tld}`))

test('four silent registries hold up no other', async () => {
  const { answered } = start(under('jp', 'de', 'it', 'fr', 'com', 'net'), (name) =>
    /com|net/.test(name) ? {} : undefined,
  )
  await vi.runAllTimersAsync()
  expect(answered.sort()).toEqual(under('com', 'net').sort())
})

test('two requests are open for a TLD, and five in all', () => {
  expect(start(under('jp'), () => undefined).asked).toEqual(['a.jp', 'b.jp'])
  expect(start(under('jp', 'de', 'it', 'fr', 'com', 'net'), () => undefined).asked).toHaveLength(5)
})

test('short waits that add up to over five minutes end for the whole TLD', async () => {
  const { answered } = start(under('jp'), () => ({ retryAfter: 100 }))
  await vi.advanceTimersByTimeAsync(299_000)
  expect(answered).toEqual([])
  await vi.advanceTimersByTimeAsync(1000)
  expect(answered.sort()).toEqual(under('jp'))
})

test('a registry that answers between its waits is waited for to the end', async () => {
  let opensAt = 0
  const served: string[] = []
  start(under('jp', 'co.jp'), (name) => {
    if (Date.now() < opensAt) return { retryAfter: 100 }
    opensAt = Date.now() + 100_000
    served.push(name)
    return {}
  })
  await vi.runAllTimersAsync()
  expect(served.sort()).toEqual(under('jp', 'co.jp').sort())
})

test('after a refusal of the client the other names fail unasked', async () => {
  const { asked, answered } = start(under('jp', 'co.jp'), () => ({ isRefusal: true }))
  await vi.runAllTimersAsync()
  expect([asked.length, answered.length]).toEqual([2, 6])
})

test('nothing is asked once it is stopped', async () => {
  const { queue, asked } = start(under('jp'), () => ({ retryAfter: 10 }))
  await vi.advanceTimersByTimeAsync(0)
  queue.stop()
  await vi.runAllTimersAsync()
  expect(asked).toHaveLength(2)
})
