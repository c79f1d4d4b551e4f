// Preloaded into each measured process, to report its own CPU time and memory.
process.on('message', () => {
  const { user, system } = process.cpuUsage()
  process.send({
    cpuSeconds: (user + system) / 1e6,
    rss: process.memoryUsage.rss(),
    peak: process.resourceUsage().maxRSS * 1024,
  })
})
process.on('disconnect', () => process.exit())
