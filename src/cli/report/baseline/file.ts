/** The baseline as it is stored. Every released version of it must stay readable. */
import { existsSync, lstatSync, realpathSync } from 'node:fs'
import { lock } from 'proper-lockfile'
import * as v from 'valibot'
import writeFileAtomic from 'write-file-atomic'
import { toLdhName } from '../../../../parsers/values/names.js'

const VERSION = 1

const ldhName = v.pipe(
  v.string(),
  v.transform((name) => toLdhName(name) ?? ''),
  v.nonEmpty(),
)

/** A member is there only if an answer has given it. */
const factsSchema = v.partial(
  v.strictObject({
    created: v.pipe(
      v.string(),
      v.check((date) => !Number.isNaN(Date.parse(date))),
    ),
    registrar: v.strictObject({ name: v.optional(v.string()), ianaId: v.optional(v.string()) }),
    /** Its name, its organisation, or both. */
    holder: v.array(v.string()),
    nameservers: v.array(
      v.pipe(
        v.string(),
        v.transform((host) => host.toLowerCase().replace(/\.$/, '')),
      ),
    ),
    transferLock: v.boolean(),
    dnssec: v.boolean(),
  }),
)

/** A registry's two services can differ in what they give, and in how they spell it. */
const entrySchema = v.partial(v.strictObject({ whois: factsSchema, rdap: factsSchema }))
const fileSchema = v.strictObject({
  version: v.literal(VERSION),
  domains: v.pipe(
    v.unknown(),
    v.check((domains) => !Array.isArray(domains)),
    v.record(ldhName, entrySchema),
  ),
})

export type Facts = v.InferOutput<typeof factsSchema>
export type Entry = v.InferOutput<typeof entrySchema>

export interface BaselineFile {
  path: string
  /** Undefined for bytes that are no text. */
  readText(path: string): string | undefined
}

/** With a code, it is told as the file system's errors are: in a sentence, and with no stack. */
export class BaselineError extends Error {
  readonly code = 'BASELINE'
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** Empty only if there is no such file. */
export function readBaseline({ path, readText }: BaselineFile): Map<string, Entry> {
  if (!lstatSync(path, { throwIfNoEntry: false })) return new Map()
  const unreadable = (cause: string): Error =>
    new BaselineError(`the baseline ${path} ${cause}. It is left as it is: mend it, or delete it to start anew`)
  const text = readText(path)
  if (text === undefined) throw unreadable('is not UTF-8 or UTF-16 text')
  const json = parsed(text)
  if (json === undefined) throw unreadable(text.trim() === '' ? 'is empty' : 'is not JSON')
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }), json))
    throw unreadable(`has version ${json.version}, which needs a later release of whois2rdap`)
  const result = v.safeParse(fileSchema, json, { abortEarly: true })
  if (!result.success) throw unreadable(`has a mistake at ${v.getDotPath(result.issues[0]) ?? 'its top level'}`)
  return new Map(Object.entries(result.output.domains))
}

/** Runs with other lists may share the file, so it is read again under a lock, and only `changed` is put in. */
export async function writeBaseline(file: BaselineFile, changed: Map<string, Entry>): Promise<void> {
  const { path } = file
  const exists = existsSync(path)
  if (exists && changed.size === 0) return
  const retries = { retries: 60, minTimeout: 20, maxTimeout: 250, randomize: true }
  const release = await lock(exists ? realpathSync(path) : path, { realpath: false, retries })
  try {
    const entries = new Map([...readBaseline(file), ...changed])
    const domains = Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)))
    // The schema puts each entry's members in one order.
    await writeFileAtomic(path, `${JSON.stringify(v.parse(fileSchema, { version: VERSION, domains }), undefined, 2)}\n`)
  } finally {
    await release()
  }
}
