/** Processes of command-host.mjs, each kept for the next run. */
import { type ChildProcess, fork } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import type { Socket } from 'node:net'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { THRIFTY } from './v8.js'

const HOST = new URL('command-host.mjs', import.meta.url)

/** By their environment, some of which Node reads only as it starts. Each ends when this process does. */
const idle = new Map<string, ChildProcess>()

/** The text before the host's mark, and the exit code after it. A process that has ended gives no mark. */
function readUntil(stream: Socket, mark: string) {
  return new Promise<{ text: string; code?: number }>((resolve) => {
    let text = ''
    const onEnd = () => resolve({ text })
    const onData = (chunk: string) => {
      text += chunk
      const [before, after] = text.split(mark)
      if (!after?.endsWith('\n')) return
      stream.off('data', onData).off('close', onEnd)
      resolve({ text: before, code: Number(after) })
    }
    stream.setEncoding('utf8').on('data', onData).on('close', onEnd)
  })
}

/** A port is soon used again, so no run may find another test's limits. */
export const newStateHome = () => join(process.env.XDG_STATE_HOME, randomUUID())

export async function runInHost(args: string[], config: string, input: string | Uint8Array) {
  const env = { ...process.env, PORT: '' }
  const key = JSON.stringify(Object.entries(env).sort())
  const child = idle.get(key) ?? fork(HOST, { env, execArgv: THRIFTY, silent: true, serialization: 'advanced' })
  idle.delete(key)
  let isKept = false
  onTestFinished(() => void (isKept || child.kill('SIGKILL')))
  const mark = randomUUID()
  child.send({ args, config, input, mark, folder: process.cwd(), stateHome: newStateHome() })
  const [out, error] = await Promise.all([child.stdout, child.stderr].map((stream) => readUntil(stream, mark)))
  if (out.code === undefined) {
    if (child.exitCode === null && child.signalCode === null) await once(child, 'exit')
  } else if (!idle.has(key)) {
    isKept = true
    idle.set(key, child)
  }
  return { code: out.code ?? (child.exitCode as number), stdout: out.text, stderr: error.text }
}
