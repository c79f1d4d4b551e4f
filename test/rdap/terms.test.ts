import { expect, test } from 'vitest'
import { domain, foundWith, present } from '../support/present.js'

const linksOf = (...terms: string[]) => present(foundWith(domain(), { terms })).notices.at(-1).links

test('the terms are linked as a web page', () => {
  expect(linksOf('Read https://nic.example/whois/tou/')).toEqual([
    {
      value: 'https://rdap.example/domain/lantern.io',
      rel: 'terms-of-service',
      href: 'https://nic.example/whois/tou/',
      type: 'text/html',
    },
  ])
})

test.each([
  ['the words before it', ['Our Acceptable Use rules (http://nic.example/a), which bind you'], 'http://nic.example/a'],
  [
    'the sentence before a pointer',
    ['All is protected by copyright. See https://nic.example/b.'],
    'https://nic.example/b',
  ],
  ['the paragraph before it', ['The terms are here:', 'https://nic.example/c'], 'https://nic.example/c'],
  ['its path', ['<https://nic.example/disclaimer.html>;'], 'https://nic.example/disclaimer.html'],
  ['its own brackets', ['Terms: https://nic.example/d_(en).'], 'https://nic.example/d_(en)'],
  [
    'the surest words',
    ['Limits: https://nic.example/policies/rate Home: https://nic.example Terms of use: https://nic.example/e'],
    'https://nic.example/e',
  ],
])('the URL of the terms is known by %s', (_, terms, href) => {
  expect(linksOf(...terms).map((link) => link.href)).toEqual([href])
})

test.each([
  ["ICANN's pages", ['Terms for statuses: https://icann.org/epp and policy: https://www.icann.org/wicf/']],
  ['a web WHOIS', ['Under these terms, use the web-based lookup at https://nic.example/whois']],
  ['a name in a path or a query', ['More: https://nic.example/whois/terms.io https://nic.example/?q=legal']],
  ['an abuse form', ['Breaches of our policy go to https://nic.example/abuse']],
  ['a form for access', ['Ask with the form at https://nic.example/policies/access']],
  ["the owner's home page", ['Copyright Quince Registry - https://nic.example']],
  ['a URL after a finished sentence', ['We may change these terms.', 'https://nic.example/']],
  ['what is no http(s) URI', ['Terms: http://""nic.example/terms ftp://nic.example/terms www.nic.example/terms']],
])('%s gives no link', (_, terms) => {
  expect(linksOf(...terms)).toBeUndefined()
})
