import { expect, test } from 'vitest'
import { readUrl } from '../../../parsers/values/contacts.js'
import { parseUrl } from '../../../parsers/values/url.js'

test('gives nothing for text that is no URL', () => {
  expect([parseUrl('http://'), parseUrl('/a', new URL('https://shop.example/b'))?.href]).toEqual([
    undefined,
    'https://shop.example/a',
  ])
})

test('reads a host with a Latin-1 letter the same once the code is optimised', () => {
  const read = new Set()
  for (let i = 0; i < 50_000; i++) read.add(readUrl('http://bücher.example/'))
  expect([...read]).toEqual(['http://xn--bcher-kva.example/'])
})
