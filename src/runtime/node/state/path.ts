/** Where the commands keep their state, unless `stateFile` says otherwise. */
import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'

/** A user with no home folder, as in some containers, gets a path that fails with the usual warning. */
function home(): string {
  try {
    return homedir() || '/nonexistent'
  } catch {
    return '/nonexistent'
  }
}

export function usualStateFile(): string {
  const { XDG_STATE_HOME = '', LOCALAPPDATA = '' } = process.env
  const folder = [XDG_STATE_HOME, process.platform === 'win32' ? LOCALAPPDATA : ''].find((path) => isAbsolute(path))
  return join(folder ?? join(home(), '.local', 'state'), 'whois2rdap', 'state.json')
}
