/** DS and DNSKEY data, and the words for a signed delegation. */
import type { DsRecord, KeyRecord } from '../record.js'

/** Hexadecimal digits in a digest of each type (RFC 4034, 4509, 5933, 6605). */
const DIGEST_LENGTHS = [0, 40, 64, 64, 96]

/** IANA's mnemonics, without punctuation. */
const ALGORITHMS = new Map(
  Object.entries({
    ...{ rsamd5: 1, dsa: 3, rsasha1: 5, dsansec3sha1: 6, rsasha1nsec3sha1: 7, rsasha1nsec3: 7, rsasha256: 8 },
    ...{ rsasha512: 10, eccgost: 12, ecdsap256sha256: 13, ecdsacurvep256withsha256: 13, ecdsap384sha384: 14 },
    ...{ ecdsacurvep384withsha384: 14, ed25519: 15, ed448: 16, ecdsasha256: 13, ecdsasha384: 14 },
  }),
)
const DIGEST_TYPES = new Map(Object.entries({ sha1: 1, sha256: 2, gost: 3, sha384: 4 }))

function numberOf(text: string, names: Map<string, number>): number {
  return names.get(text.toLowerCase().replace(/[^a-z\d]/g, '')) ?? Number(/^\d{1,3}\b/.exec(text)?.[0])
}

/** A DS record from its four parts, each as written. Undefined if one is missing or the digest is not whole. */
export function dsFrom(keyTag = '', algorithm = '', digestType = '', digest = ''): DsRecord | undefined {
  const ds = {
    keyTag: /^\d{1,5}$/.test(keyTag) ? Number(keyTag) : Number.NaN,
    algorithm: numberOf(algorithm, ALGORITHMS),
    digestType: numberOf(digestType, DIGEST_TYPES),
    digest: digest.replace(/\s/g, '').toUpperCase(),
  }
  const isWhole =
    /^[\dA-F]+$/.test(ds.digest) && ds.digest.length === (DIGEST_LENGTHS[ds.digestType] ?? ds.digest.length)
  return isWhole && ds.keyTag < 65_536 && ds.algorithm < 256 && ds.digestType < 256 ? ds : undefined
}

/** A key from its four parts, each as written. */
export function keyFrom(flags = '', protocol = '', algorithm = '', publicKey = ''): KeyRecord | undefined {
  const key = {
    flags: /^ksk/i.test(flags) ? 257 : /^zsk/i.test(flags) ? 256 : Number(/^\d{1,3}\b/.exec(flags)?.[0]),
    protocol: Number(/^\d{1,3}\b/.exec(protocol)?.[0]),
    algorithm: numberOf(algorithm, ALGORITHMS),
    publicKey: publicKey.replace(/\s/g, ''),
  }
  const isWhole =
    key.publicKey.length >= 40 && key.publicKey.length % 4 === 0 && /^[A-Za-z\d+/]+={0,2}$/.test(key.publicKey)
  return isWhole && key.flags >= 0 && key.protocol === 3 && key.algorithm < 256 ? key : undefined
}

function presentation(text: string): [string?, string?, string?, string?] {
  if (text.length > 4096) return []
  const words = text.replace(/^.*?\b(?:DS|DNSKEY)\s/, '').split(/[\s,()]+/)
  const start = words[0] === '' ? 1 : 0
  return [words[start], words[start + 1], words[start + 2], words.slice(start + 3).join('')]
}

/** RFC 4034 §5.3: `12345 13 2 AB12...`, with or without the owner and type before it. */
export function readDs(text: string): DsRecord | undefined {
  const parts = presentation(text)
  // Where the digest's type is left out, its length tells it.
  const implied = parts[3] === '' ? DIGEST_LENGTHS.indexOf(parts[2]?.length ?? -1) : -1
  return implied > 0 ? dsFrom(parts[0], parts[1], `${implied}`, parts[2]) : dsFrom(...parts)
}

/** A key whose parts are named. */
const NAMED_KEY = /flags:(\w+) protocol:(\d+) algorithm:(\S+) pubKey:(\S+)$/

/** RFC 4034 §2.2: `257 3 13 base64`. */
export function readKey(text: string): KeyRecord | undefined {
  const named = text.length > 4096 ? null : NAMED_KEY.exec(text)
  return named ? keyFrom(named[1], named[2], named[3], named[4]) : keyFrom(...presentation(text))
}

const SIGNED = /^(?:signed(?: ?delegation)?|yes|y|true|active|enabled|valid|signe|oui|si|sim|ja|서명)(?:$|,)/i
const UNSIGNED = /^(?:unsigned(?: ?delegation)?|not ?signed|no|n|false|inactive|disabled|none|non|nein|미서명)(?:$|,)/i

/** Whether the text says that a delegation is signed; undefined if it says neither. */
export function readSigned(text: string): boolean | undefined {
  return UNSIGNED.test(text) ? false : SIGNED.test(text) ? true : undefined
}
