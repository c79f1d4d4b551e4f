import { describe, expect, test } from 'vitest'
import { isList, readList } from '../../../src/web/client/names.js'

describe('a list gives its names', () => {
  test.each([
    ['lines', 'a.example\r\n\r\nb.example\rc.example\n'],
    ['separators', 'a.example, b.example;c.example'],
    ['spaces and tabs', ' a.example b.example\tc.example'],
    ['comments', '# not.example\ta.test\na.example # nor.example\nb.example,#gone.example\nc.example'],
    ['URLs', 'https://ann:secret@A.example:8443/x?y#z\nb.example/basket\n<http://c.example>'],
    ['quotes, capitals and dots', '\ufeff"A.EXAMPLE","b.example."\n*.c.example'],
    ['numbered rows', '#1\ta.example\nOrder #2\tb.example\n3\tc.example'],
    ['other columns', 'a.example\t04.05.2031\t12.99\nb.example\tKestrel S.A.\t192.0.2.1\nc.example\tann@corp.example'],
    ['a header', 'Domains\nServer\tDomain name\nns.test\ta.example\n\tb.example\nc.example'],
  ])('from %s', (_, text) => {
    expect(readList(text).names).toEqual(['a.example', 'b.example', 'c.example'])
  })

  test('in A-labels', () => {
    expect(readList('Bücher.example straße.example 例え。test').names).toEqual([
      'xn--bcher-kva.example',
      'xn--strae-oqa.example',
      'xn--r8jz45g.test',
    ])
  })
})

test('a line with no name is reported, and so is the text beside a name', () => {
  expect(
    readList('Domain,Holder\nann@corp.example\n\na.example, bexample\nmailto:ann@corp.example\n192.0.2.7'),
  ).toEqual({
    names: ['a.example'],
    nameless: [
      { number: 2, text: 'ann@corp.example' },
      { number: 5, text: 'mailto:ann@corp.example' },
      { number: 6, text: '192.0.2.7' },
    ],
    leftOver: [
      { number: 1, text: 'Domain,Holder' },
      { number: 4, text: 'bexample' },
    ],
  })
})

test("a row whose cell in the header's column is empty is reported", () => {
  expect(readList('Domain\tServer\n\tns.test')).toMatchObject({
    column: 'Domain',
    names: [],
    nameless: [{ number: 2, text: 'ns.test' }],
  })
})

test.each([
  'shop.example',
  'shop.example\n',
  'two words',
  'entities?fn=Example Networks, Inc.&server=whois.rir.example',
  '/entities?fn=shop.example and other.example',
  'https://shop.example/a,b.html;c',
  'shop.example/my basket',
  '192.0.2.0/24',
])('%j is one query', (text) => {
  expect(isList(text)).toBe(false)
})

test.each([
  'a.example b.example',
  'a.example,',
  'a.example\t2031-04-05',
  'https://a.example/,b.example',
  'https://a.example/x,https://b.example/y',
  'https://a.example/x b.example',
  'one\ntwo',
])('%j is a list', (text) => {
  expect(isList(text)).toBe(true)
})

test("a report's own CSV gives its domains, and not their registrars or name servers", () => {
  const head = '\ufeffdomain,level,state,daysLeft,expires,registrar,note,status,nameservers'
  const row = 'shop.example,ok,registered,400,2028-02-07T00:00:00Z,"Names.example, LLC",,ok,ns1.hosting.example'
  expect(readList(`${head}\r\n${row}\r\n`)).toEqual({
    names: ['shop.example'],
    nameless: [],
    leftOver: [],
    column: 'domain',
  })
})
