/** `--samples` for the commands that can try out a front, whose samples are found by its configuration file. */
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Settings } from '../config/settings.js'
import { packageFolder } from '../runtime/node/samples/folder.js'
import { type Flags, loadSettings } from './options.js'

/** Under `--samples`, a path in `samples/` that is not here is the package's, so that an example runs from any folder. */
export function pathFor(path: string, { samples }: Flags): string {
  if (!samples || !/^(?:\.[/\\])?samples[/\\]/.test(path) || existsSync(path)) return path
  const packaged = join(fileURLToPath(packageFolder()), path)
  return existsSync(packaged) ? packaged : path
}

export async function settingsFor(flags: Flags): Promise<Settings> {
  const config = flags.config && pathFor(flags.config, flags)
  const settings = await loadSettings({ config })
  return flags.samples ? (await import('../runtime/node/samples.js')).withSamples(settings, config) : settings
}
