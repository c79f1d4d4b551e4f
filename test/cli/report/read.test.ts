import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ListError } from '../../../src/cli/report/input/error.js'
import { readList } from '../../../src/cli/report/input/read.js'

const read = (list: string | Uint8Array, column?: string) => readList(Buffer.from(list), column)
const [A, B, C] = ['shop.example', 'lantern.test', 'quince.example']
const clean = (...names: string[]) => ({ names, rejected: [], doubts: [] })
const rejectedIn = (list: string) => read(list).rejected.map(({ line, text }) => [line, text])

describe('a plain list', () => {
  test.each([
    ['a name a line', `${A}\n${B}\n${C}`],
    ['blank lines and indents', `\n\n  ${A}  \n\n\t${B}\n${C}\n\n`],
    ['comments', `# Ours, "all\n${A} # moved, see old.example\n#gone.example\n${B}#old, x.example\n${C}\t# 5" disks`],
    ['a comment on every line', `${A} # a, b\n${B} # c, d\n${C} # e, f`],
    ['a name in every comment', `${A}  # a.example\n${B}  # b.example\n${C}  # c.example`],
    ['names parted by spaces', `${A} ${B}\n${C}`],
    ['names parted by commas', `${A},${B},${C}`],
    ['names parted in several ways', `${A}, ${B};\n${C},`],
    ['a header', `Domain\n${A}\n${B}\n${C}`],
    ['a header of two words', `Domain Name\n${A}\n${B}\n${C}`],
    ['a title and a header', `Our domains, as of May\n\nDomain Name\n${A}\n${B}\n${C}`],
    ['quotes', `"Domain"\n"${A}"\n'${B}'\n<${C}>`],
    ['bullets', `- ${A}\n* ${B}\n3. ${C}`],
    ['wildcards', `*.${A}\n.${B}\n${C}`],
    ['no-break and zero-width spaces', `\u00a0${A}\u200b\n${B}\u202f${C}\ufeff\n\u00a0\n`],
    ['colour codes', `\x1b[32m${A}\x1b[0m\n${B}\n${C}`],
    ["Markdown's fence", ['```text', A, B, C, '```'].join('\n')],
    ['empty columns', `${A},,\n,,\n${B},,\n${C},,`],
    ["DOS's end of file", `${A}\r\n${B}\r\n${C}\r\n\x1a`],
  ])('is read with %s', (_, list) => {
    expect(read(list)).toEqual(clean(A, B, C))
  })

  test('keeps URLs with their fragments and commas, capitals, IDNs, trailing dots and duplicates', () => {
    const names = [
      `https://www.${A}/a,b.example#top`,
      'SHOP.Example',
      'ÚŽASNÝ.example',
      'nížší.example',
      'bücher.example',
      `${B}.`,
      `${B}/#x`,
      A,
      A,
    ]
    expect(read(names.join('\n'))).toEqual(clean(...names))
  })

  test('takes two names on every line, when they are typed as a list', () => {
    expect(read(`${A} ${B}\n${C} d.example`)).toEqual(clean(A, B, C, 'd.example'))
    expect(read(`${A}, ${B}\n${C}, d.example`)).toEqual(clean(A, B, C, 'd.example'))
  })

  test('reports each line that holds no name, by its number', () => {
    const bad = [
      'lantern',
      'mirela@lantern.example',
      '192.0.2.1',
      '1.2.2027',
      'Amazon.com, Inc.',
      'my shop.example',
      'v1.2b3',
    ]
    const list = `${A}\n\n# more\n${bad.join('\n')}\n${C}`
    expect(rejectedIn(list)).toEqual(bad.map((text, index) => [index + 4, text]))
    expect(read(list).names).toEqual([A, C])
  })

  test('reports a slip among the names of a line, and takes the others', () => {
    expect(read(`${A} lantern..test ${C}\n${B}`)).toMatchObject({
      names: [A, C, B],
      rejected: [{ text: 'lantern..test' }],
    })
  })

  test('says so when it takes words after a name for a comment', () => {
    expect(read(`${A}\n${B} (was old.example)\n${C}`)).toEqual({
      ...clean(A, B, C),
      doubts: [expect.stringMatching(/line 2, "\(was old.example\)" is taken as a comment/)],
    })
  })

  test('says so when a second name on a line may be a registrar', () => {
    expect(read(`${A} Name.com\n${B}\n${C}`).doubts).toEqual([expect.stringMatching(/line 1, Name.com .* registrar/)])
  })

  test.each([
    'shopexample',
    'shop,example',
    'shop example',
    'shop..example',
    'Shop_1.example',
    'shop.',
    'domain_.example',
  ])('reports the first line %s, which may be a mistyped name', (line) => {
    expect(rejectedIn(`${line}\n${A}\n${B}`)).toEqual([[1, line]])
  })

  test.each(['Shopexample', 'Names to renew in 2027', 'mydomain Ltd'])('says that it takes %s as a title', (line) => {
    expect(read(`${line}\n${A}`)).toEqual({ ...clean(A), doubts: [`Line 1 is taken as a title: "${line}".`] })
  })

  test('takes the names under a heading that it does not expect, and says so', () => {
    expect(read(`Customer list\n${A}`)).toEqual({
      ...clean(A),
      doubts: ['Line 1 is taken as the header: "Customer list".'],
    })
  })

  test('takes no line for a title where there is no name', () => {
    expect(rejectedIn('One\nTwo')).toEqual([
      [1, 'One'],
      [2, 'Two'],
    ])
  })

  test.each([
    '',
    ' \n\n',
    '# nothing yet\n',
    'Domain\n',
    'Domain,Expires\n,\n',
    '\ufeff',
    'sep=;\n',
    'Our list\nDomain;Price\n',
  ])('is refused when it is %j', (list) => {
    expect(() => read(list)).toThrow('the list has no names')
  })
})

describe('a table', () => {
  const ROWS = [
    ['Account', 'Registrar', 'Domain Name', 'Expires', 'Price', 'Name servers', 'Contact'],
    ['Amazon.com, Inc.', 'Name.com', A, '1.2.2027', '12,50', 'ns1.hosting.example', 'mirela@lantern.example'],
    ['Order #12', 'Name.com', B, '3.4.2028', '9.99', 'ns1.hosting.example', ''],
    ['', 'Gandi.net', C, '5.6.2029', '', 'ns2.hosting.example', 'osric@hosting.example'],
  ]
  const joined = (separator: string) =>
    ROWS.map((row) => row.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator)).join('\n')
  const padded = (width: number) => ROWS.map((row) => row.map((cell) => cell.padEnd(width)).join(' ')).join('\n')

  test.each([
    ...[',', ';', '\t', '|', ', ', ' | '].map((separator) => [JSON.stringify(separator), joined(separator)]),
    ['single spaces and quotes', joined(' ')],
    ['aligned spaces', padded(24)],
    ['quotes on every cell', ROWS.map((row) => row.map((cell) => `"${cell}"`).join()).join('\r\n')],
    ['carriage returns alone', joined(',').replaceAll('\n', '\r')],
    ["Excel's sep line", `sep=;\r\n${joined(';')}`],
    ['a sep line of its own kind', `sep=~\n${joined('~')}`],
    ['a title', `Domain portfolio;;;\nExported 1.2.2027, 10:00\n;;;\n${joined(';')}`],
    ['a title that is the word for a domain', `Domains\n${joined(',')}`],
    ['comments', `# "Ours\n${joined(',')}\n# gone,Name.com,old.example`],
    ["Markdown's borders", `|${joined('|').replaceAll('\n', '|\n|').replace('\n', '\n|---|:-:|\n')}|`],
    ['its header again', `${joined(',')}\n${ROWS[0].join()}`],
    ['row numbers', `#,Registrar,Domain\n#1,Name.com,${A}\n#2,Name.com,${B}\n3,Name.com,${C}`],
    ['line breaks in a cell', `Notes,Domain\n"one\n# two, x.example\n""three""",${A}\n,${B}\n"\n",${C}`],
    ['a stray zero byte', `Notes,Domain\n"a\0b",${A}\n,${B}\n,${C}`],
    ['a stray quote', `Domain,Notes\n${A},"5 inch\n${B},5" disk\n${C},"fine"`],
    ['several names in a cell', `Customer,Domains\nLantern,"${A}\n${B}"\nQuince,${C} # new`],
    ['formulas for text', `Id,Domain\n1,="${A}"\n2,"=HYPERLINK(""${B}"")"\n3,'${C}`],
    ['single spaces', `id domain registrar\n1 ${A} Name.com\n2 ${B} Name.com\n3 ${C} Gandi.net`],
    ['no header', `${A},1.2.2027,12.50\n${B},3.4.2028,9.99\n${C},,`],
    ['no header, and name servers', `${A} ns1.hosting.example\n${B} ns2.hosting.example\n${C} dns.other.example`],
    ['no header, and companies', `${A},Amazon.com, Inc.\n${B},"GoDaddy.com, LLC"\n${C},Harbour Names`],
    ['no header, and versions and files', `${A}\t1.2.3-beta\ta.pdf\n${B}\tv2.0\tb.pdf\n${C}\t3.x\tc.pdf`],
    ['no header, and aligned notes', `${A}     the shop\n${B}     staging\n${C}   for sale`],
    ['the names twice', `Website,URL\n${A},https://www.${A}/\n${B},\n${C},http://${C}`],
  ])('is read with %s', (_, list) => {
    expect(read(list)).toEqual(clean(A, B, C))
  })

  test.each([
    ...[
      'domain',
      'DOMAIN_NAME',
      'domainName',
      'Domain name (IDN)',
      'Domainname',
      'Domäne',
      'Nom de domaine',
      'Dominio',
    ],
    ...[
      'Domeinnaam',
      'Nazwa domeny',
      'Alan Adı',
      'Домен',
      'Доменное имя',
      '域名',
      'ドメイン名',
      '도메인',
      'Website',
      'Company URL',
    ],
  ])('finds the column headed %s', (header) => {
    expect(read(`Registrar;${header}\nName.com;${A}\nGandi.net;${B}`)).toEqual(clean(A, B))
  })

  test('says what it took where it knows no header', () => {
    expect(read(`Tunnus;Osoite\n1;${A}\n2;${B}`)).toEqual({
      ...clean(A, B),
      doubts: ['Line 1 is taken as the header: "Tunnus;Osoite".', expect.stringContaining('column 2 ("Osoite"')],
    })
  })

  test('says what it took where a first column with no header may hold registrars', () => {
    expect(read('Name.com,shop\nName.com,lantern').doubts).toEqual([
      expect.stringContaining('column 1 (such as Name.com)'),
    ])
  })

  test('says which other column holds names', () => {
    expect(read(`Domain,Website\n${A},${C}\n${B},${C}`)).toEqual({
      ...clean(A, B),
      doubts: [expect.stringMatching(/from column 1 .* not from column 2 \("Website"/)],
    })
  })

  test('says so when a title holds a name', () => {
    expect(read(`Registrar:,Name.com\nId,Domain,Price\n1,${A},5\n2,${B},6`)).toEqual({
      ...clean(A, B),
      doubts: ['Line 1 is taken as a title: "Registrar:,Name.com".'],
    })
  })

  test('takes no name from a title that is as wide as the header', () => {
    expect(read(`Registrar:,Name.com\nAccount:,lantern.example\nId,Domain\n1,${A}\n2,${B}`).names).toEqual([A, B])
  })

  test('takes the rows above a header that sorting has moved', () => {
    expect(read(`a.example,5\nDomain,Price\n${B},6\n${A},7`)).toEqual(clean('a.example', B, A))
  })

  test('takes names in a private zone under a header', () => {
    expect(read('Domain,Owner\nshop.corp,mirela.name')).toEqual(clean('shop.corp'))
  })

  test('reports rows with no name by the line on which they start', () => {
    const list = `Domain,Notes\nshop,first\n${A},"two\nlines"\n,Name.com\n#N/A,x\n${B},\nTotal: 2,`
    expect(rejectedIn(list)).toEqual([
      [2, 'shop'],
      [5, ''],
      [6, '#N/A'],
      [8, 'Total: 2'],
    ])
    expect(read(list).names).toEqual([A, B])
  })

  test('reports a row whose cells a bare separator has moved', () => {
    const list = `Owner,Registrar,Domain\nLantern, Inc.,Name.com,${A}\nQuince,Name.com,${B}\nQuince,Name.com,${C}`
    expect(read(list)).toMatchObject({
      names: [B, C],
      rejected: [{ line: 2, reason: expect.stringContaining('more cells') }],
    })
  })

  test('says what it took as the header when the column is given by number', () => {
    expect(read(`Shopexample,main\n${A},spare`, '1').doubts).toEqual([
      'Line 1 is taken as the header: "Shopexample,main".',
    ])
  })

  test('takes a first row with a mistyped name for no header', () => {
    expect(rejectedIn(`Shopexample,2027-01-02\n${A},2028-01-02\n${B},2029-01-02`)).toEqual([[1, 'Shopexample']])
  })

  test("takes no neighbour's value where an aligned cell is empty or full", () => {
    const list = `Domain          Registrar  Year\n${A}    Name.com   2027\n                Name.com   2028\nlongest.example Name.com   2029`
    expect(read(list)).toMatchObject({ names: [A, 'longest.example'], rejected: [{ line: 3, text: '' }] })
  })

  test.each([
    [`Old domain,New domain\n${A},${B}`, /column 1 \("Old domain", such as shop.example\) or column 2 \("New domain"/],
    [`Domain,Domain\n${A},${B}`, /column 1 .* or column 2/],
    [`${A},${B}\n${C},d.example`, /column 1 .* or column 2 .* --column all/],
    [`${A} Name.com\n${B} Gandi.net`, /column 1 .* or column 2/],
    [`${A},Name.com,2027`, /column 1 .* or column 2/],
    [`${A},name.com\n${B},name.com\n${C}`, /column 1 .* or column 2/],
    ['Item,Registrar\nshop,Name.com\nlantern,Gandi.net', /no column clearly holds .* column 2 \("Registrar"/],
    ['shop,Name.com\nlantern,Name.com', /may hold registrars/],

    ['Name,E-mail\nMirela,mirela@lantern.example', /no column clearly holds/],
    ['Name servers\nns1.hosting.example', /no column clearly holds/],
    ['Id,Host\n1,ns1.hosting.example\n2,ns2.hosting.example', /no column clearly holds/],
    [`Domain,Other\nshop,${A}`, /column 1 \("Domain"\) holds no names/],
  ])('asks for --column for %j', (list, message) => {
    expect(() => read(list)).toThrow(message)
    expect(() => read(list)).toThrow('--column')
  })

  test('takes the column that it is given, by header or by number', () => {
    const list = `Moves\nOld domain,New domain\n${A},${B}\n${C},d.example`
    for (const column of ['2', 'New domain', 'new_DOMAIN']) expect(read(list, column)).toEqual(clean(B, 'd.example'))
    expect(read(`${A} ${B}`, '2')).toEqual(clean(B))
    expect(read(`Osoite\n${A}`, 'osoite')).toEqual(clean(A))
    expect(read(`${A},${B}\n${C},d.example`, 'all')).toEqual(clean(A, B, C, 'd.example'))
  })

  test.each([
    ['0', 'from 1 to 3'],
    ['4', 'from 1 to 3'],
    ['Site', 'The headers are "Domain", "Domain", "Price".'],
    ['domain', 'Give --column a number'],
  ])('refuses --column %s', (column, message) => {
    expect(() => read(`Domain,Domain,Price\n${A},${B},5`, column)).toThrow(message)
  })
})

describe('encodings', () => {
  const LIST = `Domäne\tPreis\r\nbücher.example\t5\r\n例え.test\t6\r\n`
  const utf16 = (text: string) => Buffer.from(text, 'utf16le')

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${LIST}`)],
    ['UTF-16LE with a mark', utf16(`\ufeff${LIST}`)],
    ['UTF-16BE with a mark', utf16(`\ufeff${LIST}`).swap16()],
    ['UTF-16LE', utf16(LIST)],
    ['UTF-16BE', utf16(LIST).swap16()],
  ])('reads %s', (_, bytes) => {
    expect(read(bytes)).toEqual(clean('bücher.example', '例え.test'))
  })

  test('reads the ASCII names of a legacy code page, and reports the others with the fix', () => {
    expect(read(Buffer.from(`Domäne;Inhaber\n${A};Müller\nbücher.example;Søren\n`, 'latin1'))).toEqual({
      ...clean(A),
      rejected: [{ line: 3, text: 'b\ufffdcher.example', reason: expect.stringContaining('Save the list as UTF-8') }],
    })
  })

  test.each(['bÃ¼cher.example', 'cafÃ©.example', 'www.caf?.example', 'https://www.de?ja.example/'])(
    'does not look up %s, which an earlier program has damaged',
    (name) => {
      expect(read(`${A}\n${name}`)).toMatchObject({
        names: [A],
        rejected: [{ reason: expect.stringContaining('UTF-8') }],
      })
    },
  )

  test.each([
    ['.xlsx or .ods', 'PK\x03\x04\x14\x00\x00\x00shop.example'],
    ['.xls', '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00\x00\x00\x00'],
    ['PDF', '%PDF-1.7\nshop.example'],
    ['RTF', '{\\rtf1\\ansi\nshop.example}'],
    ['XML', '<?xml version="1.0"?>\n<Workbook/>'],
    ['JSON', '["shop.example", "lantern.test"]'],
  ])('says to save %s as CSV', (_, text) => {
    expect(() => read(Buffer.from(text, 'latin1'))).toThrow('Save it as CSV')
  })
})

test('whatever the lines are, a name that stands alone is taken or mentioned, unless the list is refused', () => {
  const piece = fc.constantFrom(A, 'Domain', 'Name.com', 'word', '1.2', ',', ';', '\t', '  ', ' ', '|', '#', '\n', '\n')
  const lines = fc.array(piece, { maxLength: 20 }).map((pieces) => pieces.join(''))
  fc.assert(
    fc.property(lines, lines, (before, after) => {
      let outcome: unknown
      try {
        outcome = read(`${before}\n${C}\n${after}`)
      } catch (error) {
        outcome = error instanceof ListError ? C : error
      }
      expect(JSON.stringify(outcome)).toContain(C)
    }),
    { seed: 1, numRuns: 500 },
  )
})

test.each([
  `Domain,Owner\n${A},Anna\n${B},"\n${C},"`,
  `Domain;Owner;Price\n${A};";1\n${B};Tom;2\n${C};";3\n`,
  `Owner,Domain\nAnna,${A}\n",${B}\n",${C}\n`,
])('ditto marks swallow no row of %j', (list) => {
  expect(read(list)).toEqual(clean(A, B, C))
})

test('a row that other stray quotes enclose is told of', () => {
  expect(read('Domain,Disk\na.io,"big\nb.io,5"\nc.io,none')).toMatchObject({
    names: ['a.io', 'c.io'],
    doubts: [expect.stringContaining('Line 3 looks like a row')],
  })
})
