/** The commands keep state in the user's folder. Every process of a test run gets a temporary one in its place. */
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export default function useTemporaryState() {
  const folder = mkdtempSync(join(tmpdir(), 'whois2rdap-state-'))
  process.env.XDG_STATE_HOME = folder
  return () => rmSync(folder, { recursive: true, force: true })
}
