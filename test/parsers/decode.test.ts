import { expect, test } from 'vitest'
import { decode, decodeReply, splitLines } from '../../parsers/decode.js'

test('prefers UTF-8 to the registry’s own encoding, and drops a byte-order mark', () => {
  expect(decode(Buffer.from('\ufeffMüller\n'), 'windows-1251')).toBe('Müller\n')
})

test('falls back to the registry’s encoding, then to Windows-1252', () => {
  expect(decode(Uint8Array.of(0xc8, 0xec, 0xff, 10), 'windows-1251')).toBe('Имя\n')
  expect(decode(Uint8Array.of(0x80, 0xfc, 10))).toBe('€ü\n')
  expect(decode(Uint8Array.of(0xfc, 10), 'no-such-encoding')).toBe('ü\n')
})

test('knows ISO-2022-JP by its escapes and UTF-16 by its mark', () => {
  expect(decode(Buffer.from('\x1b$B8+K\\\x1b(B\n', 'latin1'))).toBe('見本\n')
  expect(decode(Buffer.from('\ufeffDomain: é', 'utf16le'))).toBe('Domain: é')
})

test('stays UTF-8 when the reply is cut inside a character', () => {
  expect(decode(Buffer.from('Müller 見本').subarray(0, -1))).toBe('Müller 見')
})

test('splits at LF and CRLF, and at a lone CR where no line ends in LF', () => {
  expect(splitLines(decode(Buffer.from('a\r\nb\nc\n')))).toEqual(['a', 'b', 'c', ''])
  expect(splitLines(decode(Buffer.from('a\rb\r')))).toEqual(['a', 'b', ''])
})

test('keeps UTF-8 lines beside a line that is not', () => {
  expect(decode(Buffer.concat([Buffer.from('Müller 見本\n'), Buffer.from('Zoë\n', 'latin1')]))).toBe(
    'Müller 見本\nZoë\n',
  )
})

test('says that it guessed only where the bytes fit neither UTF-8 nor the registry’s encoding', () => {
  const latin = Buffer.from('Zoë Wick\n', 'latin1')
  expect(decodeReply(Buffer.from('Zoë Wick\n')).isGuessed).toBe(false)
  expect(decodeReply(latin, 'iso-8859-1').isGuessed).toBe(false)
  expect(decodeReply(latin).isGuessed).toBe(true)
  expect(decodeReply(latin, 'euc-kr').isGuessed).toBe(true)
})

test('keeps UTF-8 with a stray byte as UTF-8, though the bytes fit the registry’s code page', () => {
  const bytes = Buffer.concat([Buffer.from('Müller Söhne'), Uint8Array.of(0xff, 10)])
  expect(decodeReply(bytes, 'iso-8859-1')).toEqual({ text: 'Müller Söhne\ufffd\n', isGuessed: true })
})

test('reads no-break spaces, Unicode’s line ends and a CR inside a line as spaces', () => {
  expect(decode(Buffer.from('a\u00a0b\u2028c\u0085d\re\r\r\nf\r\n'))).toBe('a b c d e\r\nf\r\n')
  expect(decode(Buffer.from('a\rb\r'))).toBe('a\nb\n')
})

test('a replacement character that the registry sent leaves its reply UTF-8', () => {
  const text = 'Name: M\ufffdller Söhne\n'
  expect(decodeReply(Buffer.from(text), 'big5')).toEqual({ text, isGuessed: false })
})
