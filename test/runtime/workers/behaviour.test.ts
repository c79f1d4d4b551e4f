import { behaviour } from '../../behaviour/suite.js'
import { startWorker } from './workerd.js'

behaviour(startWorker)
